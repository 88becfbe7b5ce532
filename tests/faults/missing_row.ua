<?xml version="1.0"?>
<algebra>
  <basicAlgebra>
    <algName>chain</algName>
    <desc>Two elements, with 0 &lt; 1.</desc>
    <cardinality>2</cardinality>
    <operations>
      <op>
        <opSymbol><opName>join</opName><arity>2</arity></opSymbol>
        <opTable><intArray>
          <row r="[0]">0,1</row>
          <row r="[1]">1,1</row>
        </intArray></opTable>
      </op>
      <op>
        <opSymbol><opName>meet</opName><arity>2</arity></opSymbol>
        <opTable><intArray>
          <row r="[1]">0,1</row>
        </intArray></opTable>
      </op>
      <op>
        <opSymbol><opName>choose</opName><arity>3</arity></opSymbol>
        <opTable><intArray>
          <row r="[0,0]">0,1</row>
          <row r="[0,1]">0,1</row>
          <row r="[1,0]">0,0</row>
          <row r="[1,1]">1,1</row>
        </intArray></opTable>
      </op>
      <op>
        <opSymbol><opName>top</opName><arity>0</arity></opSymbol>
        <opTable><intArray>
          <row>1</row>
        </intArray></opTable>
      </op>
    </operations>
  </basicAlgebra>
</algebra>
