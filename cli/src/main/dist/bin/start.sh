# Starts the program that lies in the folder $build. The launchers of a checkout and of an installation both end here.
# shellcheck shell=sh disable=SC2154

java=${JAVA_HOME:+$JAVA_HOME/bin/}java
java=$(command -v "$java") || {
  echo "error: Java was not found; install version 17 or later, or set JAVA_HOME" >&2
  exit 3
}
case $java in
  /*) ;;
  *) java=$PWD/$java ;;
esac

terminal=false
[ -t 2 ] && terminal=true
# Java takes file names to be ASCII in the C locale.
case ${LC_ALL:-${LC_CTYPE:-${LANG:-C}}} in
  C | POSIX) export LC_ALL=C.UTF-8 ;;
esac

# Flags for every run. They are words without spaces, and the archive below is made with them too.
flags="-XX:+UseSerialGC -Xmn32m -XX:-UsePerfData"
# The optimising compiler waits ten times as long as usual, or a short run spends a quarter of its time there.
flags="$flags -XX:Tier4InvocationThreshold=50000 -XX:Tier4MinInvocationThreshold=6000 -XX:Tier4CompileThreshold=150000"
flags="$flags -XX:Tier4BackEdgeThreshold=400000"
# Linux hands out fresh memory faster in huge pages, where it offers them.
pages=/sys/kernel/mm/transparent_hugepage/enabled
if [ -r $pages ] && read -r offer < $pages && [ "$offer" = "always [madvise] never" ]; then
  flags="$flags -XX:+UseTransparentHugePages"
fi

# Java starts much faster from an archive of the classes that a run needs, which suits only one JDK and
# one path. Java checks that itself, and does without an archive that does not fit. From a path with a space,
# Java 17 archives only its own classes.
sum=$({ LC_ALL=C TZ=UTC0 ls -diLl "$java" && echo "$build $flags"; } | cksum)
archive=$build/classes-${sum% *}.jsa

# Three small runs list the classes; they share a folder, so that the later ones read the record of the one before.
# A lambda's line is kept as often as one run has it, since each place that uses it needs a class of its own.
# Lambdas that name picocli's types would keep those out of Java 17's archive.
# shellcheck disable=SC2086 # The flags are several words.
make_archive() {
  printf 'age,from,to,rate\n0,a,b,0.1\n0,a,dead,0.1\n0,b,dead,0.2\n5,a,b,0.1\n5,a,dead,0.1\n5,b,dead,0.2\n' > rates.csv
  printf 'age,deaths,exposure\n0,9,1000\n1-4,2,4000\n5+,70,5000\n' > counts.csv
  echo 'data: counts.csv' > counts.yaml
  printf 'person,age,state,x\n1,0,a,u\n1,2,dead,u\n2,0,a,v\n2,3,dead,v\n3,0,a,u\n3,4,a,u\n4,0,a,v\n4,1,dead,v\n' > waves.csv
  "$java" $flags -XX:DumpLoadedClassList=1.list -jar "$build/sojourn.jar" table rates.csv --out results &&
    "$java" $flags -XX:DumpLoadedClassList=2.list -jar "$build/sojourn.jar" run counts.yaml --people 1000 --out results &&
    "$java" $flags -XX:DumpLoadedClassList=3.list -jar "$build/sojourn.jar" fit waves.csv --covariates x --out results &&
    awk '{ sub(/ id: .*/, "") } ++inRun[FILENAME, $0] > kept[$0] && !/^@lambda-proxy.*picocli/ { kept[$0]++; print }' \
      1.list 2.list 3.list > classes.list &&
    "$java" $flags -Xshare:dump -XX:SharedClassListFile=classes.list -XX:SharedArchiveFile=classes.jsa -cp "$build/sojourn.jar"
}

if [ ! -e "$archive" ] && work=$(mktemp -d "$build/unfinished.XXXXXX" 2> /dev/null); then
  trap 'rm -rf "$work"' EXIT
  trap 'exit 130' INT TERM HUP
  # An empty archive records that this Java cannot make one. A whole one appears at once, so no run sees a part of it.
  (cd "$work" && make_archive) < /dev/null > /dev/null 2>&1 || : > "$work/classes.jsa"
  mv -f "$work/classes.jsa" "$archive" 2> /dev/null || :
  rm -rf "$work"
  trap - EXIT INT TERM HUP
fi

# These commands spread their time over a thousand methods. Where the optimising compiler copies fewer of them into
# their callers, it takes half the time. The simulator's loops are tuned with Java's own limits.
case ${1:-} in
  table | check | convert)
    flags="$flags -XX:InlineSmallCode=500 -XX:FreqInlineSize=100 -XX:MaxInlineLevel=6"
    # What they read is kept to the end, so the collector need not copy it fifteen times to find that out.
    flags="$flags -XX:MaxTenuringThreshold=1"
    ;;
esac

set -- -jar "$build/sojourn.jar" "$@"
# shellcheck disable=SC2086 # JAVA_OPTS holds several words.
set -- ${JAVA_OPTS:-} "$@"
if [ -s "$archive" ]; then
  set -- -XX:SharedArchiveFile="$archive" -Xshare:auto '-Xlog:cds*=off' "$@"
fi
# shellcheck disable=SC2086 # The flags are several words.
exec "$java" $flags -Dsojourn.terminal=$terminal "$@"
