#!/usr/bin/env bash
# Runs the job array and the GNU parallel line of docs/command.md, and compares them with one run.
# It needs root, and the packages slurmctld, slurmd, slurm-client, munge, iproute2 and parallel.
# The cluster has one node, in a network namespace of its own that holds only the loopback device.
#
#     bash tests/cluster/slurm.sh target/release/propmod
set -euo pipefail

if [[ ${2-} != inside ]]; then
    work=$(mktemp -d)
    chmod 755 "$work"
    # When the first process of the namespace ends, the system ends all the others. The daemons
    # write to the folder until then, so the folder is removed from outside.
    trap 'rm -rf "$work"' EXIT
    unshare --net --uts --pid --fork --kill-child --mount-proc bash "$0" "$1" inside "$work"
    exit
fi
PATH=$(dirname "$(realpath "$1")"):$PATH:/usr/sbin
manual=$(realpath "$(dirname "$0")/../../docs/command.md")
work=$3
trap '(($? == 0)) || tail -n 15 "$work"/*.log' EXIT

# The manual's n-th block of shell.
block() {
    awk -v wanted="$1" '/^```/ { on = $0 == "```sh" && ++count == wanted; next } on' "$manual"
}

await() {
    for _ in {1..2400}; do
        if eval "$1"; then return; fi
        sleep 0.1
    done
    echo "gave up waiting for: $1" >&2
    return 1
}

hostname localhost
ip link set lo up
# Without a second loopback address, getaddrinfo thinks that there is no IPv4.
ip address add 127.0.0.2/8 dev lo
export SLURM_CONF=$work/slurm.conf
cat > "$SLURM_CONF" << END
ClusterName=test
SlurmctldHost=localhost(127.0.0.1)
CommunicationParameters=NoInAddrAny,NoCtldInAddrAny
AuthInfo=socket=$work/munge.socket
StateSaveLocation=$work/state
SlurmdSpoolDir=$work/spool
SlurmctldPidFile=$work/slurmctld.pid
SlurmdPidFile=$work/slurmd.pid
SlurmctldLogFile=$work/slurmctld.log
SlurmdLogFile=$work/slurmd.log
ProctrackType=proctrack/linuxproc
TaskPlugin=task/none
MpiDefault=none
MailProg=/bin/true
SelectType=select/cons_tres
SelectTypeParameters=CR_CPU
SchedulerParameters=batch_sched_delay=0,sched_interval=1
SlurmdParameters=config_overrides
NodeName=localhost NodeAddr=127.0.0.1 CPUs=2
PartitionName=all Nodes=localhost Default=YES State=UP
END
# A requeued job waits this long, which is two minutes otherwise.
sed -i 's/^AuthInfo=.*/&,cred_expire=5/' "$SLURM_CONF"
mkdir "$work/state" "$work/spool"
mungekey --create --keyfile "$work/munge.key"
munged --force --key-file "$work/munge.key" --socket "$work/munge.socket" \
    --pid-file "$work/munge.pid" --log-file "$work/munge.log" --seed-file "$work/munge.seed"
slurmctld
slurmd
await 'sinfo --noheader --format=%T | grep -qx idle'
if ss --no-header --listening --tcp --numeric | grep -v ' 127\.0\.0\.1:'; then
    echo "the cluster listens beyond the loopback address" >&2
    exit 1
fi

# The number of rows that a shard's checkpoint has done.
done_in() {
    if [[ -f $1 ]]; then awk 'NR == 4 { print $3 }' "$1"; else echo -1; fi
}

# A shard must run long enough to be stopped midway, so the range is fitted to the machine and the
# build: it grows until one thread takes half a second, and is then given 25 times the rows.
end=1000
while timeout 0.5 propmod check 'L <= (b + 1)/2' --over "b <= $end" --threads 1 > /dev/null; do
    end=$((end * 5 / 4))
done
end=$((end * 5))

# On a site with several clusters, `--parsable` prints "id;cluster".
# shellcheck disable=SC2317 # the manual's block calls it
sbatch() { command sbatch "$@" | sed 's/^[0-9][0-9]*$/&;test/'; }

# The first statement is the manual's. The second fails near the end of the range.
for statement in 'L <= (b + 1)/2' "L <= $((end * 99 / 200))"; do
    cd "$(mktemp -d -p "$work")"
    block 1 | sed "s|L <= (b + 1)/2|$statement|; s|20000|$end|" > search.sh
    sh search.sh > single.txt || (($? == 1))

    shards=
    eval "$(block 2)"
    await "((\$(done_in part3) >= 0))"
    sleep 0.3
    scontrol requeue "${shards}_3"
    await "squeue --noheader --array --jobs=${shards}_3 --format=%T | grep -qx PENDING"
    grep 'propmod: interrupted after' "slurm-${shards}_3.out"
    stopped=$(done_in part3)
    await "[[ -z \$(squeue --noheader) ]]"
    ((0 < stopped && stopped < $(done_in part3)))
    diff single.txt answer.txt

    rm part* answer.txt
    block 3 | HOME=$work bash > /dev/null || (($? == 1))
    diff single.txt answer.txt
    head -n 1 answer.txt
done
grep -q '^First counterexample' answer.txt

# The tree of all semigroups, whose number up to genus 30 is known.
cd "$(mktemp -d -p "$work")"
block 1 | sed 's|check "[^"]*"|count|; s|b <= 20000|all S, g <= 30|' > search.sh
eval "$(block 2)"
await "[[ -z \$(squeue --noheader) ]]"
grep -x 14396338 answer.txt
echo "3 passed, 0 failed"
