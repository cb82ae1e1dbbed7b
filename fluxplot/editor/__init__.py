"""The editor: a server on the loopback address, and the page that it serves.

launch, app, guards    the socket; the page and the API; who may ask
routes                 the API, documented. Start here.
calls                  what a route is given, and how its answer is sent
pool, worker           the processes that solve, so that their work can be stopped
document               the page's text as a problem, and as a solution that is kept
solving, parameters    what the page shows of a text
geometry_file, spelling, dropping    all that is written to disk
page/                  plain ES modules, with no build step
"""
