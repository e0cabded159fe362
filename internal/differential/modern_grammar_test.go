package differential

// modernGrammar makes statements over testdata/modern_declarations.ceu that pay no heed to types.
// They hold no value of C's, so Céu alone answers for those that it accepts.
var modernGrammar = map[string][]string{
	"modern": {
		"<x> = <source>;", "<x> = <source>;", "<variable> = <source>;", "do <declared> a = <source>; end", "do <declared> a = <source>; _many(1, a); end",
		"_many(1, <x>);", "_many(call Sum(1, 2), <x>, call Sum(1, 2));", "{ many(1, @<variable>); }", "if <x> then end", "if flag then escape <x>; end",
		"loop/3 n in [<x> -> <x>[, <x> do end", "loop/3 <variable> in ]<x> <- <x>] do end", "loop <variable> in <x> do end",
		"emit BOTH(<source>, <source>);", "emit ASK(<source>, <source>);", "emit <x>(<source>);", "(<x>, _) = await IN;", "await (<x>)ms;", "await <x>;", "kill <x>(<x>);",
		"watching <x> do _many(1, <x>); end", "do/_ every <x> in <x> do break; end end", "<x> = spawn Box(<source>) in <x>;", "do <declared> a = spawn Box(1); end",
		"do code/tight Ff (<declared> a) -> <kind> do escape a; end <x> = call Ff(<source>); end", "do code/tight Ff (<declared> a) -> none do end call Ff(<source>); end",
		"do code/await Ff (<declared> a) -> <kind> do escape a; end <x> = await Ff(<source>); end", "do code/await Ff (<declared> a) -> none do end spawn Ff(<source>); end",
		"do event <kind> e; emit e(<source>); <x> = await e; end", "do data Dd with <declared> f; end var Dd d = val Dd(<source>); <x> = d.f; end",
		"do <declared> a = do escape <x>; end; end", "do <declared> a = watching <x> do end; end",
	},
	"source": {
		"<x>", "<x>", "<x>", "<x>", "<x>", "&<x>", "&<x>", "_", "[<x>]", "[] .. <x>", "<x> .. [<x>]", "val Pair(<x>, _)", "val Shape.Box(_, _)", "val Bag([<x>], _)",
		"await IN", "await <x>", "await Box(<x>)", "emit OUT(1)", "do escape <x>; end",
	},
	"variable": {
		"n", "small", "large", "count", "ratio", "flag", "v", "grown", "ring", "bytes", "pairs", "pair", "shape", "cube", "bag", "p", "vp", "sp",
		"maybe", "maybe_pair", "alias", "shape_alias", "vector_alias", "found", "box", "crowd", "ping", "echo",
	},
	"x": {
		"<variable>", "<variable>", "<variable>", "<variable>", "<variable>", "<variable>", "<part>", "<part>", "<part>", "<part>", "<part>",
		"(&&<x>)", "(*<x>)", "<x>!", "<x>?", "<x>[<x>]", "($<x>)", "($$<x>)", "(-<x>)", "(not <x>)", "(<x> as <kind>)", "(<x> as <kind>)", "(<x> is Shape.Box)",
		"(<x> + <x>)", "(<x> / <x>)", "(<x> == <x>)", "(<x> < <x>)", "(<x> and <x>)", "sizeof(<x>)", "sizeof(<kind>)",
	},
	"part": {
		"1", "1.5", `"text"`, "null", "on", "(call Sum(1, 2))", "(call Get_Maybe())", "(call Get_Maybe())!", "(call Get_Pair())", "(call Get_Pair()).b", "(call Get_Pointer())",
		"(call Idle())", "(call box!.Grow(1))", "box!", "box!.size", "box!.grew", "found!", "maybe_pair!", "maybe_pair!.b", "pair.b", "cube.corner", "sp:side",
		"(shape_alias as Shape.Box)", "(shape_alias as Shape.Box).corner", "bag.items", "bag.items[0]", "bag.moved", "v[0]", "ring[0]", "pairs[0]", "pairs[0].b",
	},
	"kind": {
		"int", "int", "int", "u8", "s64", "usize", "r64", "bool", "none", "byte", "Pair", "Shape", "Shape.Box", "Bag", "Box",
		"int&&", "none&&", "int&&&&", "Shape&&", "Shape.Box&&", "int?", "Pair?", "int&&?", "none?",
	},
	"declared": {"var <kind>", "var <kind>", "var <kind>", "var& <kind>", "var&? <kind>", "var[2] <kind>", "var[] <kind>", "var&[] <kind>", "event& <kind>", "pool&[] <kind>"},
}
