<?xml version="1.0"?>
<!-- A BenchExec campaign of the three engines. Point the tasks at your own benchmarks. -->
<benchmark tool="toolinfo.smtrva" timelimit="10 s" memlimit="4 GB" cpuCores="1">
  <rundefinition name="auto" />
  <rundefinition name="automata">
    <option name="--engine">automata</option>
  </rundefinition>
  <rundefinition name="search">
    <option name="--engine">search</option>
  </rundefinition>

  <tasks name="scripts">
    <include>../../tests/smtlib-benchmarks/*/*.smt2</include>
  </tasks>
</benchmark>
