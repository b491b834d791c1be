"""Calls a user's `choose` or `color`."""

import reprlib
from functools import partial
from numbers import Real

from .core import Core
from .replies import Refusal


def requests_of(question):
    """A dict for each request, from a list of values for each field. A field that a request lacks is None."""
    columns = question["columns"]
    blank = dict.fromkeys(columns)
    requests = [blank.copy() for _ in question["request"]]
    for field, values in columns.items():
        for request, value in zip(requests, values or ()):
            request[field] = value
    return requests


def color_offline(color, question, context):
    core = Core(question)
    # The core lists the requests in order of arrival, and calls them items.
    item_of = sorted(range(len(core.request)), key=core.request.__getitem__)
    context["requests"] = requests_of(question)
    # A lambda could not be sent to a worker process.
    context["fitTogether"] = partial(core.fit_together, item_of)
    return color(question["instance"], context)


def server_chosen(choice, in_use, request):
    """The server that `choose` returned, counted from 0. With `in_use` servers so far, `in_use` is a new one."""
    if choice is None:
        return in_use
    color = choice.get("color") if isinstance(choice, dict) else choice
    is_number = type(color) is int or (isinstance(color, Real) and not isinstance(color, bool) and color % 1 == 0)
    if is_number and 1 <= color <= in_use + 1:
        return int(color) - 1
    raise Refusal(
        f"invalid coloring: choose returned {reprlib.repr(choice)} for the request that starts at "
        f"{request['start']}; it must return a server, a color from 1, or None"
    )


def color_online(choose, question, context):
    """Asks `choose` for each request in order of arrival.

    The rule gets a view of each server. The true loads are kept apart, so a rule that changes a view does no harm.
    The steps stand in one loop, since a call for each would slow every rule.
    """
    core = Core(question)
    requests = requests_of(question)
    capacity = core.capacity
    demands = core.demands
    end = core.end
    load_of = question["load"]
    full_load = question["fullLoad"]
    views = []  # by server
    loads = []  # by server
    active = []  # by server: its requests, by item
    held = [{} for _ in capacity]  # by resource: the amount on each server that holds some
    server_of = []  # by item
    assignment = [0] * len(requests)
    leaving = sorted(range(len(requests)), key=end.__getitem__, reverse=True)

    for item, (index, start, demand) in enumerate(zip(core.request, core.start, demands)):
        # Release the requests that have ended.
        while end[leaving[-1]] <= start:
            ended = leaving.pop()
            server = server_of[ended]
            for resource, amount in demands[ended]:
                rest = held[resource].pop(server, 0) - amount
                if rest:
                    held[resource][server] = rest
            loads[server] -= load_of[ended]
            del active[server][ended]
            view = views[server]
            view["load"] = loads[server] / full_load
            view["active"] = [*active[server].values()]

        # Mark the servers that have room.
        for view in views:
            view["fits"] = True
        for resource, amount in demand:
            most = capacity[resource] - amount
            for server, taken in held[resource].items():
                if taken > most:
                    views[server]["fits"] = False

        # Ask the rule, and place the request.
        request = requests[index]
        server = server_chosen(choose(request, views[:], context), len(views), request)
        if server == len(views):
            views.append({"color": server + 1, "fits": True})
            loads.append(0)
            active.append({})
        for resource, amount in demand:
            taken = held[resource].get(server, 0) + amount
            held[resource][server] = taken
            if taken > capacity[resource]:
                raise Refusal(
                    f"invalid coloring: server {server + 1} has no room for the request that starts at {request['start']}"
                )
        loads[server] += load_of[item]
        active[server][item] = request
        view = views[server]
        view["load"] = loads[server] / full_load
        view["active"] = [*active[server].values()]
        server_of.append(server)
        assignment[index] = server + 1
    return assignment
