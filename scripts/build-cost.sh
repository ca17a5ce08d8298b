#!/usr/bin/env bash
# Measures what OaGen costs a build: a project with 20 everyday declarations and one of 6561 x 820, against the same project
# with none; then the generator's re-run after an unrelated edit, against its first run. Usage: build-cost.sh [rounds]
set -euo pipefail
export LC_ALL=C
rounds=${1:-9}
repo=$(cd "$(dirname "$0")/.." && pwd)
work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT

dotnet pack "$repo/src/OaGen" -c Release -o "$work/feed" -p:PackageVersion=0.0.0-cost -v quiet
for project in none many; do
  mkdir "$work/$project"
  echo 'System.Console.WriteLine();' > "$work/$project/Program.cs"
  cat > "$work/$project/App.csproj" <<XML
<Project Sdk="Microsoft.NET.Sdk">
  <PropertyGroup>
    <OutputType>Exe</OutputType>
    <TargetFramework>net10.0</TargetFramework>
    <RestoreAdditionalProjectSources>../feed</RestoreAdditionalProjectSources>
    <RestorePackagesPath>../packages</RestorePackagesPath>
  </PropertyGroup>
  <ItemGroup>
    <PackageReference Include="OaGen" Version="0.0.0-cost" />
  </ItemGroup>
</Project>
XML
done

awk '{ printf "[OaGen.OrthogonalArray(%s)] static partial class Design%d { }\n", $0, NR }' > "$work/many/Designs.cs" <<'REQUESTS'
m: 7, s: 2
m: 20, s: 2
m: 11, s: 2, t: 3
m: 13, s: 3
n: 81, m: 40, s: 3
n: 81, m: 10, s: 3
n: 64, m: 21, s: 4
m: 8, s: 7
Levels = "2^1 3^7"
Levels = "2^8 4^2"
Levels = "2^3 3^4 6^1"
Levels = "2^4 5^3"
Catalog = "L18"
n: 64, m: 15, s: 4, Slices = 4, CollapsedLevels = 2
m: 7, s: 8, Strong = "3"
n: 6561, m: 820, s: 9
REQUESTS
cat >> "$work/many/Designs.cs" <<'KINDS'
enum Two { A, B }
enum Three { A, B, C }
enum Four { A, B, C, D }
enum Five { A, B, C, D, E }
[OaGen.Experiment(Balance = OaGen.LevelBalance.Proportional)]
partial record Plan(Five A, Four B, Three C, Three D, Two E);
[OaGen.Experiment(Interactions = "A:B, A:C, D:E")]
partial record Pairs(Two A, Two B, Two C, Two D, Two E, Two F);
[OaGen.Experiment(Blocks = 3)]
partial record Days(Three A, Three B, Three C, Three D, Two E);
[OaGen.Experiment(Balance = OaGen.LevelBalance.Covering), OaGen.Forbid("A", Five.A, "B", Four.B)]
partial record Suite(Five A, Four B, Three C, Three D, Three E, Two F, Two G);
[OaGen.Simulation(n: 1000)]
partial record Beam([OaGen.Uniform(1, 2)] double A, [OaGen.Normal(0, 1)] double B, [OaGen.Uniform(1, 2)] double C, Three D);
KINDS

# Prints the seconds that one rebuild takes.
rebuild() {
  local TIMEFORMAT=%R
  { time dotnet build "$work/$1" --no-incremental -p:UseSharedCompilation="$2" > "$work/log" 2>&1; } 2>&1 || { cat "$work/log" >&2; return 1; }
}

median() { sort -n "$1" | awk '{ all[NR] = $1 } END { print all[int((NR + 1) / 2)] }'; }

for server in true false; do
  for project in none many; do
    rebuild $project $server > /dev/null
    : > "$work/$project.times"
  done
  for _ in $(seq "$rounds"); do
    for project in none many; do
      rebuild $project $server >> "$work/$project.times"
    done
  done
  awk -v none="$(median "$work/none.times")" -v many="$(median "$work/many.times")" -v server=$server 'BEGIN {
    printf "Rebuild %s the compiler server: %.2f s against %.2f s, %.2f times\n", server == "true" ? "with" : "without", many, none, many / none }'
done

dotnet run --project "$repo/tools/OaGen.Rerun" -c Release -- "$work/many/Designs.cs"
