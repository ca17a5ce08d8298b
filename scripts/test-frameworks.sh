#!/usr/bin/env bash
# Packs OaGen, and checks in real xunit 2, xunit v3, NUnit and MSTest projects that each case of an experiment is listed
# and run as a test of its own, with its own values. Usage: test-frameworks.sh [folder that holds the packed package]
set -euo pipefail
repo=$(cd "$(dirname "$0")/.." && pwd)
work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT
feed=${1:-$work/feed}
[ $# -gt 0 ] || dotnet pack "$repo/src/OaGen" -c Release -o "$feed" -v quiet

# Arguments: a name, the namespace, the attributes of the class, those of a method for type T, and packages as id/version.
check() {
  local project=$work/$1 type
  mkdir "$project"
  cp "$repo/samples/Testing/Setup.cs" "$project"
  cat > "$project/Tests.csproj" <<XML
<Project Sdk="Microsoft.NET.Sdk">
  <PropertyGroup>
    <TargetFramework>net10.0</TargetFramework>
    <OutputType>Exe</OutputType>
    <Nullable>enable</Nullable>
    <TreatWarningsAsErrors>true</TreatWarningsAsErrors>
    <RestoreAdditionalProjectSources>$feed</RestoreAdditionalProjectSources>
    <RestorePackagesPath>../packages</RestorePackagesPath>
  </PropertyGroup>
  <ItemGroup>
    <PackageReference Include="OaGen" Version="*" />
    <PackageReference Include="Microsoft.NET.Test.Sdk" Version="18.0.1" />
$(for package in "${@:5}"; do echo "    <PackageReference Include=\"${package%/*}\" Version=\"${package#*/}\" />"; done)
  </ItemGroup>
</Project>
XML
  {
    echo "using $2; namespace Testing;"
    echo '[OaGen.Experiment(Balance = OaGen.LevelBalance.Covering)]'
    echo 'public partial record Order(Os? Os, [OaGen.Levels("0.50", "2")] decimal Price, [OaGen.Levels("a", "", null)] string? Note);'
    echo "$3 public class Tests {"
    for type in Setup Order; do
      echo "${4//T_/$type} public void Of$type($type trial) => System.IO.File.AppendAllText(@\"$project/ran\", trial + \"\\n\");"
    done
    echo "}"
  } > "$project/Tests.cs"

  dotnet test "$project" --list-tests > "$project/listed" || { cat "$project/listed"; return 1; }
  dotnet test "$project" --no-build > "$project/log" || { cat "$project/log"; return 1; }
  local listed ran
  listed=$(grep -E 'Of(Setup|Order).*Os = ' "$project/listed" | sort -u | wc -l)
  ran=$(sort -u "$project/ran" | wc -l)
  echo "$1: $listed listed, $ran run, such as $(grep -m1 -o 'OfSetup.*' "$project/listed")"
  sort "$project/ran" > "$work/$1.ran"
  [ "$listed" -eq "$ran" ] && cmp "$work/$1.ran" "$work/xunit2.ran"
}

theory='[Theory, MemberData(nameof(T_.TestCases), MemberType = typeof(T_))]'
check xunit2 Xunit '' "$theory" xunit/2.9.3 xunit.runner.visualstudio/3.1.5
check xunit3 Xunit '' "$theory" xunit.v3.mtp-off/4.0.3 xunit.runner.visualstudio/3.1.5
check nunit NUnit.Framework '' '[TestCaseSource(typeof(T_), nameof(T_.TestCases))]' NUnit/5.0.0 NUnit3TestAdapter/6.3.1
check mstest Microsoft.VisualStudio.TestTools.UnitTesting '[TestClass]' \
  '[TestMethod, DynamicData(nameof(T_.TestCases), typeof(T_))]' MSTest.TestFramework/4.5.3 MSTest.TestAdapter/4.5.3
