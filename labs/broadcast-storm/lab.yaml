name: broadcast-storm
description: Four routers, each linked to all the others. Flooding causes a storm, and three methods cure it.
multicast: dense
routers: {A: , B: , C: , D: }
hosts: {HA: , HB: , HC: , HD: }
links:
  - [A, B]
  - [A, C]
  - [A, D]
  - [B, C]
  - [B, D]
  - [C, D]
  - [A, HA]
  - [B, HB]
  - [C, HC]
  - [D, HD]
scenario:
  # The storm doubles in each round.
  - broadcast: {from: A, method: flood, ttl: 4, copies: 45}
  - broadcast: {from: A, method: flood, ttl: 8, copies: 765}
  # The three cures.
  - broadcast: {from: A, method: sequence, copies: 9}
  - broadcast: {from: A, method: rpf, copies: 9}
  - broadcast: {from: A, method: tree, centre: A, copies: 3}
  # Real packets. Three of the copies go to the hosts.
  - join: {host: [HB, HC, HD], group: 239.1.1.1}
  - send: {from: HA, group: 239.1.1.1, count: 1, received-by: [HB, HC, HD], copies: 9..12}
  - wait: settled
  - send: {from: HA, group: 239.1.1.1, count: 1, received-by: [HB, HC, HD], copies: 6}
