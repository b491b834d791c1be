import type { OfflineAlgorithm } from 'infostation';

// An off-line algorithm: first-fit by decreasing weight times duration.
export default {
  color(instance, { requests, fitTogether }) {
    const area = (index: number) => requests[index].weight * (requests[index].end - requests[index].start);
    const servers: number[][] = [];
    const colors: number[] = [];
    for (const index of [...requests.keys()].sort((a, b) => area(b) - area(a))) {
      let server = servers.findIndex((held) => fitTogether([...held, index]));
      if (server < 0) server = servers.push([]) - 1;
      servers[server].push(index);
      colors[index] = server + 1;
    }
    return colors;
  },
} satisfies OfflineAlgorithm;
