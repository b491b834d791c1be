import type { OnlineRule } from 'infostation';

// An on-line rule: of the servers that fit, take the fullest.
export default {
  // Optional. Every run is judged against it, and `infostation theorems` tries to refute it.
  bound: '4*opt',
  choose(request, servers) {
    const fitting = servers.filter((server) => server.fits);
    // Returning nothing opens a new server.
    return fitting.sort((a, b) => b.load - a.load)[0];
  },
} satisfies OnlineRule;
