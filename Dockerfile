# The image of every node. `lab up` builds it; by hand: mvn package && docker build .
# BASE is an image with Java 25, or `local`: the stage below, which `lab` fills from this machine's JDK and tools.
ARG BASE=eclipse-temurin:25-jre-noble

FROM scratch AS local
COPY node-image/local-base/ /

FROM ${BASE}
# frr, bird2 or both, for a lab that has such nodes.
ARG PACKAGES=
ENV PATH=/usr/local/bin:/opt/java/openjdk/bin:/usr/sbin:/usr/bin:/sbin:/bin
# The packages give their folders to users of their own, and a node's root cannot override permissions.
RUN if command -v apt-get >/dev/null; then \
        apt-get update \
        && DEBIAN_FRONTEND=noninteractive apt-get install --yes --no-install-recommends \
            iperf3 iproute2 iputils-ping netcat-openbsd socat tcpdump traceroute $PACKAGES \
        && { ! getent group frrvty || usermod --append --groups frrvty root; } \
        && rm -rf /var/lib/apt/lists/* /etc/frr /run/frr /var/lib/frr /run/bird; \
    fi
COPY node-image/bin/ /usr/local/bin/
COPY node-image/target/lib/ /opt/hoplab/
# SwarmWarmup for the image of a swarm.
ARG WARMUP=NodeWarmup
RUN mkdir -p /etc/frr /var/lib/frr /var/tmp && mkdir -p -m 700 /run/hoplab && touch /etc/frr/vtysh.conf \
    && { [ -e /var/run ] || ln -s ../run /var/run; } && mkfifo /run/hoplab/relay \
    && hoplab-java -XX:AOTCacheOutput=/opt/hoplab/node.aot hoplab.node.daemon.$WARMUP
ENTRYPOINT []
CMD ["hoplab-node"]
