"""The editor: a server on the loopback address, and the page that it serves.

routes                        the API, documented. Start here.
launch, app, guards           the socket; the page's files; who may ask
calls, lanes                  what a route is given and how it answers; which request is newest
pool, worker_process, worker  the processes that solve, so that their work can be stopped
document                      the page's text as a problem, and as a solution that is kept
solving, parameters, readout  what the page shows of a text, and under the pointer
phrases, start_screen         the page's words in each physics; the sections to begin with
geometry_file, spelling       FILE, read and saved
dropping, starters            a dropped drawing, and a text for it
practice                      Practise: a section without its net, and a sketch's grade
edits/                        changes to a text that leave the rest of it alone
page/                         plain ES modules, with no build step
"""
