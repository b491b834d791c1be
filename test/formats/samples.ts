/** One clean file of each format. */
export const SAMPLES = {
  csv: 'id,start,end,category,weight\na,0,2.5,vidéo,3\nb,1,4,mail,0.34\n',
  json: '{"version":1,"problem":"weighted","k":10,"h":{"vidéo":6},\n"requests":[\n{"start":0,"end":"5/2","category":"vidéo","weight":3}]}\n',
  temporal: '2 100 0 0\n0 5 9 50\n1 1 4 60\n',
  bpplib: '3\n10\n6\n4\n4\n',
  cuttingStock: '2\n10\n6 1\n4 2\n',
  vbp: '2\n10 3\n2\n5 1 2\n0 3 1\n',
  dimacs: 'c a path\np edge 3 4\ne 1 2\ne 2 1\ne 2 3\ne 3 2\n',
  yaml: 'name: étude\ninstances:\n  - { generator: random, n: [5, 10], seeds: 2 }\nalgorithms: [greedy]\ntimeLimit: 1e1\n',
};
