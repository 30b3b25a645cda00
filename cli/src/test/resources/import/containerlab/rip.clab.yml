name: rip
topology:
  defaults:
    kind: linux
  nodes:
    a:
      image: frr:latest
      binds:
        - a.conf:/etc/frr/frr.conf
    b:
      image: frr:latest
      binds:
        - b:/etc/frr
      ports: ["8080:80"]
    pc:
      image: alpine
      exec:
        - ip addr add 10.0.2.10/24 dev eth1
        - ip route replace default via 10.0.2.1
        - touch ran
    lan:
      kind: bridge
    vendor:
      kind: nokia_srlinux
  links:
    - endpoints: ["a:eth1", "b:eth1"]
    - endpoints: ["b:eth2", "lan:p1"]
    - type: veth
      endpoints:
        - {node: pc, interface: eth1}
        - {node: lan, interface: p2}
    - endpoints: ["a:eth2", "vendor:e1-1"]
