namespace ReactiveAco.MaxCsp.Tests.Formats;

/// <summary>A small file of each format that uses most of its constructs.</summary>
internal static class Samples
{
    public static IReadOnlyDictionary<string, string> ByName { get; } = new Dictionary<string, string>
    {
        ["wcsp"] = "demo 3 3 8 50\n3 -2 2\n0 1 0\n-2 0 1 2 2\n0 0 0\n2 1 50\n2 0 2 2 -1\n1 2 0 1\n1 7\n"
            + "2 0 1 -1 >= 0 1\n2 1 2 -1 disj 1 1 4\n2 0 1 -1 sdisj 1 1 2 1 3 5\n3 0 1 2 -1 salldiff var 2\n",
        ["cnf"] = "c three clauses\np cnf 3 3\n1 -2 0\n2 3 0\n-1 -3 0\n%\n0\n",
        ["wcnf"] = "c weighted\np wcnf 3 3 10\n10 1 -2 0\n3 2 3 0\n4 -1 -3 0\n",
        ["headless"] = "c weighted\nh 1 -2 0\n3 2 3 0\n4 -1 -3 0\n",
        ["soft"] = "2 1 -2 0\n3.0 2 3 0\n4 -1 0\n1 -1 -3 2 0\n",
        ["graph"] = "c a path\np edge 4 3\ne 1 2\ne 2 3\ne 3 4\n",
        ["cfn"] = """
            # names, decimals, and each kind of table
            {"problem": {"name": "demo", "mustbe": "<20.00"},
             "variables": {"color": ["red", "green", "blue"], "size": 2, "lot": -3},
             "functions": {
              "again": {"scope": ["lot", "size"], "costs": "pair"},
              "base": {"scope": [], "costs": [-1.5]},
              "own": {"scope": ["color"], "costs": [0.25, -2, "inf"]}, // dense
              "pair": {"scope": ["color", 1], "defaultcost": 1, "costs": ["red", 0, 0, "green", 1, 2.75]},
              "apart": {"scope": [0, 1, 2], "type": "salldiff", "params": {"metric": "var", "cost": 0.7}}}}
            """,
        ["cfn without tags"] = """
            {{demo <40} [3 3 [a b] 2]
             [[[0 1] >= [0 1]] [[0 1] sdisj [1 1 2 2 3 4]] [[2] 5 [a 0]]
              [[0 1 2] sgcc [var 2 [[0 1 1] [1 0 1]]]] [[2 3] knapsack [1 [2 1]]] [[0 1 2] wsum [quad 1 <= 2]]
              [[0 1 2 3] ssame [2 [0 1] [2 3]]] [[2 3] clique [1 [[1] [1]]]] [[0 1] wdiverse [1 [0 0]]]]}
            """,
        ["uai"] = "BAYES\n3\n2 2 3\n3\n1 0\n2 0 1\n2 1 2\n\n2\n0.4 0.6\n4\n0.125 0.875\n1 0\n6\n0.2 0.3 0.5\n0.8 0 2e-1\n",
        ["opb"] = "* #variable= 4 #constraint= 3\nmin: -2 x1 +3 ~x2 x3 -1 x3 x4 ;\n"
            + "+1 x1 +1 ~x4 >= 1 ;\n2 x1 -3 x2 +1 x3 <= 1;\n+1 x1 x2 +1 x4 = 1 ;\n",
        ["wbo"] = "* #variable= 3 #constraint= 3\nsoft: 6 ;\n[2] +1 x1 >= 1 ;\n[4] +1 x2 x3 +1 ~x1 >= 2 ;\n-1 x1 -1 x2 >= -1 ;\n",
        ["flatzinc"] = """
            % A little of everything
            predicate fzn_all_different_int(array [int] of var int: x);
            array [1..3] of int: w = [2, -1, 0x3];
            set of int: S = {0, 2};
            var 1..3: x :: output_var;
            var {0, 2, 3}: y;
            var bool: b :: output_var;
            var bool: h :: var_is_introduced;
            var int: e :: var_is_introduced :: is_defined_var;
            var -9..20: cost :: output_var;
            array [1..2] of var int: xs :: output_array([0..0, 1..2]) = [x, y];
            constraint fzn_all_different_int(xs) :: mzn_constraint_name("a \"b\"");
            constraint array_int_element(x, w, e) :: defines_var(e);
            constraint set_in_reif(y, S, b);
            constraint int_le_imp(xs[1], 2, h) :: defines_var(h);
            constraint bool_clause([h], [b]);
            constraint fzn_cumulative(xs, [1, 2], [y, 1], 3);
            constraint fzn_table_int_reif([x, b], [1, 1, 2, 1], b);
            constraint fzn_regular([x], 2, 3, [1, 2, 2, 0, 1, 1], 1, 1..2);
            constraint reactive_aco_bin_packing_capa([4, 4, 4, 4], xs, [1, 3], 0);
            constraint int_lin_eq(w, [e, cost, y], 1);
            solve :: seq_search([int_search(xs, first_fail, indomain_max, complete), warm_start([x], [2])]) :: restart_geometric(1.5, 9)
              maximize cost;
            """,
        ["xcsp2"] = """
            <?xml version="1.0" encoding="UTF-8"?>
            <instance>
            <presentation format="XCSP 2.1"/>
            <domains nbDomains="1"><domain name="D" nbValues="3">-1 1..2</domain></domains>
            <variables nbVariables="3">
            <variable name="x" domain="D"/><variable name="y" domain="D"/><variable name="z" domain="D"/></variables>
            <relations nbRelations="2">
            <relation name="R" arity="2" nbTuples="2" semantics="conflicts">1 1|2 *</relation>
            <relation name="S" arity="1" nbTuples="2" semantics="soft" defaultCost="3">5:1|infinity:2</relation>
            </relations>
            <predicates><predicate name="P"><parameters>int a int b</parameters>
            <expression><functional>lt(abs(a),div(4,b))</functional></expression></predicate></predicates>
            <constraints nbConstraints="6" initialCost="2">
            <constraint name="a" scope="x y" reference="R"/>
            <constraint name="b" scope="z" reference="S"/>
            <constraint name="c" scope="x" reference="P"><parameters>x 2</parameters></constraint>
            <constraint name="d" scope="x y z" reference="global:allDifferent"/>
            <constraint name="e" scope="x y" reference="global:weightedSum">
            <parameters>[ { 2 x } { -1 y } ] <le/> 1</parameters></constraint>
            <constraint name="f" scope="x y z" reference="global:element"><parameters>x [ y 2 ] z</parameters></constraint>
            </constraints>
            </instance>
            """,
        ["xcsp3"] = Files.Xcsp3(
            """
            <array id="x" size="[2][2]"><domain for="x[0][]"> 0 1 </domain><domain for="others"> 0..2 </domain></array>
            <var id="s" type="symbolic"> red blue </var> <var id="t" as="s"/>
            """,
            """
            <block><extension id="e"><list> x[1][0] s </list><supports> (0,red)(1..2,*) </supports></extension></block>
            <group><intension> ne(%0,add(%...)) </intension><args> x[0][0] x[1][0..1] </args></group>
            <slide circular="true"><list collect="2"> x[1][] </list><intension> imp(eq(%0,1),in(%1,set(0,2))) </intension></slide>
            <allDifferent><matrix> x[][] </matrix><except> 0 </except></allDifferent>
            <allDifferent><list> x[0][] </list><list> x[1][] </list><except> (0,0) </except></allDifferent>
            <group><sum><list id="l"> x[0][] </list><condition> (in,%0) </condition></sum><args> 0..1 </args><args> {0,1} </args></group>
            <sum><list as="l"/><condition> (le,2) </condition></sum>
            <extension><list> x[1][1] </list><conflicts> 7..99999999 </conflicts></extension>
            <allEqual> s t </allEqual>
            <sum><list> x[][] </list><coeffs> 1x3 2 </coeffs><condition> (in,1..6) </condition></sum>
            <element><list startIndex="0"> x[1][] 1 </list><index> x[0][1] </index><value> x[1][0] </value></element>
            <element><matrix> (0,0)(1,2) </matrix><index> x[0][] </index><condition> (le,1) </condition></element>
            <ordered><list> x[0][] </list><lengths> 0 </lengths><operator> le </operator></ordered>
            <clause> not(x[0][0]) x[0][1] </clause>
            <instantiation><list> x[0][0] </list><values> 0 </values></instantiation>
            """,
            """<maximize type="minimum"><list> x[1][] </list><coeffs> 2 3 </coeffs></maximize>"""),
        ["xcsp3 counting"] = Files.Xcsp3(
            """<array id="x" size="[4]"> 0..3 </array>""",
            """
            <count><list> x[] </list><values> 1 x[0] </values><condition> (le,2) </condition></count>
            <nValues><list> x[] </list><except> 0 </except><condition> (in,1..3) </condition></nValues>
            <group><cardinality><list> %... </list><values closed="true"> 0..2 </values><occurs> 0..2x2 %0 </occurs></cardinality>
            <args> 1..2 x[] </args></group>
            <minimum><list startIndex="1"> x[0..2] </list><index rank="last"> x[3] </index><condition> (ne,2) </condition></minimum>
            <maximumArg><list> x[] </list><condition> (ge,1) </condition></maximumArg>
            <element><list> x[0..2] </list><index rank="first"> x[3] </index><value> 1 </value></element>
            <lex><matrix> (x[0..1])(x[2..3]) </matrix><operator> le </operator></lex>
            <precedence> x[] </precedence>
            <precedence><list> x[] </list><values covered="true"> 2 1 </values></precedence>
            <channel><list startIndex="1"> x[0..1] </list><list> x[2..3] </list></channel>
            <channel><list> x[0..2] </list><value> x[3] </value></channel>
            <circuit><list> x[] </list><size> 3 </size></circuit>
            """),
        ["xcsp3 packing"] = Files.Xcsp3(
            """<array id="x" size="[4]"> 0..3 </array>""",
            """
            <noOverlap zeroIgnored="false"><origins> x[0..1] </origins><lengths> 2 x[2] </lengths></noOverlap>
            <noOverlap><origins> (x[0..1])(x[2..3]) </origins><lengths> (1,2)(2,1) </lengths></noOverlap>
            <cumulative><origins> x[0..1] </origins><lengths> 2 1 </lengths><ends> x[2..3] </ends><heights> 1 2 </heights>
            <condition> (le,2) </condition></cumulative>
            <binPacking><list> x[] </list><sizes> 1x4 </sizes><condition> (ge,2) </condition></binPacking>
            <binPacking><list> x[] </list><sizes> 1..4 </sizes><conditions startIndex="1"> (le,2)(in,1..4) </conditions></binPacking>
            <knapsack><list> x[0..1] </list><weights> 1 2 </weights><condition> (le,4) </condition><profits> 3 1 </profits>
            <condition> (ge,2) </condition></knapsack>
            <regular><list> x[] </list><transitions> (a,0..3,a)(a,1,b) </transitions><start> a </start><final> b </final></regular>
            <mdd><list> x[0..1] </list><transitions> (r,0,m)(m,{1,2},t) </transitions></mdd>
            <stretch><list> x[] </list><values> 0 1 </values><widths> 1..2 2..3 </widths><patterns> (0,1) </patterns></stretch>
            <extension><list> 1 add(x[0],2) </list><supports> (1,3) </supports></extension>
            """),
        ["xcsp3 lex"] = Files.Xcsp3(
            """<array id="x" size="[2]"> -1..3 </array>""",
            "<allEqual><list> x[] </list><except> 0 </except></allEqual>",
            """<maximize type="lex"><list> x[] 2 </list><coeffs> 2 -3 1 </coeffs></maximize>"""),
    };

    public static IEnumerable<string> Names => ByName.Keys;

    /// <summary>The path 1-2-3, with its matrix rows 0, 10 and 010.</summary>
    public static byte[] BinaryGraph => [.. "18\nc path\np edge 3 2\n"u8, 0x00, 0x80, 0x40];
}
