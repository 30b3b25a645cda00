name: as-path-length
description: The shortest AS path is not the path with the fewest routers.
ospf: {network: point-to-point}
routers:
  Home: {as: 65001, interfaces: [10.1.0.1/24], bgp: {networks: [10.1.0.0/24]}}
  Big1: {as: 65010, interfaces: {lo: 1.1.10.1/32}}
  Big2: {as: 65010, interfaces: {lo: 1.1.10.2/32}}
  Big3: {as: 65010, interfaces: {lo: 1.1.10.3/32}}
  Big4: {as: 65010, interfaces: {lo: 1.1.10.4/32}, bgp: {networks: [10.200.0.0/21]}}
  Small1: {as: 65021}
  Small2: {as: 65022}
  Shop: {as: 65002, interfaces: [10.2.0.1/24], bgp: {networks: [10.2.0.0/24]}}
hosts:
  Client: 10.1.0.10/24
  Server: 10.2.0.10/24
links:
  - [Home, Big1]
  - [Big1, Big2]
  - [Big2, Big3]
  - [Big3, Big4]
  - [Big4, Shop]
  - [Home, Small1]
  - [Small1, Small2]
  - [Small2, Shop]
scenario:
  - expect: {router: Home, prefix: 10.2.0.0/24, as-path: [65010, 65002]}
  - traceroute: {from: Client, to: Server, path: [Home, Big1, Big2, Big3, Big4, Shop]}
  - configure:
      routers: Home
      config: |
        route-map PREFER permit 10
         set local-preference 200
        router bgp 65001
         neighbor 10.200.5.2 route-map PREFER in
  - wait: settled
  - expect: {router: Home, prefix: 10.2.0.0/24, as-path: [65021, 65022, 65002]}
  - traceroute: {from: Client, to: Server, path: [Home, Small1, Small2, Shop]}
  - expect: tables
