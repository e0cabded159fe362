package differential

import (
	"math/rand/v2"
	"regexp"
	"strings"
)

// grammar makes statements over testdata/declarations.ceu whose own C is right: what stands for
// a <kind> has that type in C. Céu may still refuse one. Kinds that end in Name are spelt
// without a prefix operator, so a macro may put anything around them. Those that end in Bound
// are no call of C, since an alias takes that for a pointer.
var grammar = map[string][]string{
	"statement": {
		"<intPlace> = <int>;", "<intPlace> = <int>;", "<numberPlace> = <number>;", "<spotPlace> = <spot>;", "<pairPlace> = <pair>;",
		"p := <intPointer>;", "sp := <spotPointer>;", "vp := <pointer>;", "text := <text>;", "handle := <spotPointer>;", "_pointer := <intPointer>;",
		"maybe = <int>;", "maybe = <maybe>;", "maybe_spot = <spot>;", "maybe_pair = <pair>;", "maybe_p := <intPointer>;", "pair.b = <maybe>;",
		"pair = Pair(<int>, <int>, <spot>);", "shape = Shape.BOX(<int>, <pair>);", "flag = <condition>;", "shade = (_colour)<int>;",
		"_act(<int>);", "_SET(<intName>, <int>);", "_SET(<spotName>, <spot>);", "sum(<int>, <int>);", "_assert(<condition>);",
		"if <condition> then nothing; end", "loop/3 i in <int> do nothing; end", "emit OUT => <int>;", "emit BOTH => (<intPointer>, <condition>);",
		"<intPlace> = emit OUT => <int>;", "<intPlace> = do escape <int>; end;", "do var int[] w = [<int>, <int>]; end",
		"do var int& a = BIND <intBound>; end", "do var _spot& a = BIND <spotBound>; end", "do var Pair& a = BIND <pairPlace>; end",
		"do var int&? a = BIND <intBound>; end", "do var _spot&? a = BIND <spotBound>; end", "do var int&? a = BIND _find(<int>); end",
		"do var _spot&? a = BIND _SAME(<spotPointer>); end", "do var _spot&? a; finalize a = BIND _spot_to(); with _look(ADDR a!); end end",
		"do var _int& a = BIND <intBound>; end", "do var int PTR& a = BIND _pointer; end", "do var _spot PTR a = <spotPointer>; end",
		"do var _size_t a = <number>; end", "do var Box b with this.size = <int>; this.at = <spot>; end; end",
	},
	"intVariable": {
		"n", "cn", "alias", "_count", "maybe!", "found!", "pair.a", "pair.b!", "box.size", "box.extra!", "sized:size", "sized_alias.size", "weak!:size",
		"shape.BOX.side", "get_alias()", "get_found()!", "<spotName>.x", "<pairName>.a", "<spotPointerName>:x", "pp:a", "<spotName>.cells[<int>]",
		"v[<int>]", "cells[<int>]", "_table[<int>]", "<intPointerName>[<int>]",
	},
	"intName":  {"<intVariable>", "<intVariable>", "<intVariable>", "<intVariable>", "<intMacro>"},
	"intMacro": {"_CELL(<int>)", "_SAME(<intName>)", "_X_OF(<spotName>)", "_X_AT(<spotPointerName>)", "_FIRST(<intPointerName>)"},
	"intBound": {"<intVariable>", "<intVariable>", "*(<intPointer>)"},
	"intPlace": {"<intName>", "<intName>", "<intName>", "*(<intPointer>)"},
	"int": {
		"1", "_LIMIT", "_fixed", "{count + 1}", "{ LIMIT }", "<intPlace>", "<intPlace>", "<intPlace>", "<intPlace>", "<spotName>.low", "_number()",
		"(<int> + <int>)", "(<int> / <int>)", "(<int> % <int>)", "(<int> << <int>)", "(-<int>)", "(~<int>)", "((int)<number>)", "((int)<ownPointer>)", "((_int)<number>)",
		"_add(<int>, <int>)", "sum(<int>, <int>)", "_TWICE(<int>)", "_STEP(<intName>)", "_SIZE(_spot)", "_SIZE({unsigned long})", "_SIZE({spot *})", `_GREET("you")`,
		"_peek(<intPointer>)", "_look(<spotPointer>)", "_measure(<spot>)", "_length(<text>)", "_any(<pointer>)", "_width(ADDR door!)", "_many(<int>, <number>, <pointer>)",
		"sizeof(<intName>)", "sizeof(<spotName>)", "sizeof(_spot)", "sizeof(int PTR)", "sizeof(cells)", "sizeof(sum(<int>, <int>))",
		"get_maybe()!", "get_spot().x", "_make(<int>).x", "get_pair().b!", "get_pair().s.x", "get_shape().BOX.side", "get_shape().BOX.corner.b!",
		"take_alias(BIND <intBound>)", "take_spot_alias(BIND <spotBound>)", "take_found(BIND <intBound>)", "take_maybe(<int>)", "take_maybe(<maybe>)",
		"take_p(<intPointer>, <condition>)", "take_values(<spot>, <pair>)", "box.grow(<int>)", "sized:grow(<int>)", "weak!:grow(<int>)",
	},
	"numberPlace": {"small", "large", "real", "flag", "size", "<spotName>.low"},
	"number": {
		"<int>", "<int>", "<numberPlace>", "shade", "1.5", "'a'", "true", "_half(<number>)", "(<number> * <number>)", "((f64)<number>)", "((u8)<number>)",
		"((bool)<number>)", "((bool)<ownPointer>)", "((u8)<ownPointer>)", "((s64)<pointer>)", "((_size_t)<pointer>)", "((_int)<ownPointer>)", "((int)null)", "<condition>",
	},
	"condition": {
		"(<number> < <number>)", "(<pointer> == <pointer>)", "(<intPointer> != null)", "(null == <pointer>)", "(<intPointer> < <intPointer>)", "(<pointer> >= vp)",
		"(not <number>)", "(not <pointer>)", "(<number> and <pointer>)", "(<condition> or <condition>)", "flag",
		"<maybe>?", "found?", "weak?", "door?", "get_found()?", "shape.BOX", "get_shape().DOT",
	},
	"maybe":     {"maybe", "pair.b", "box.extra", "get_maybe()", "get_pair().b", "<pairName>.b"},
	"pairName":  {"pair", "pair_alias", "maybe_pair!", "shape.BOX.corner", "get_pair_alias()"},
	"pairPlace": {"<pairName>", "<pairName>", "*pp"},
	"pair":      {"<pairPlace>", "get_pair()", "get_shape().BOX.corner"},
	"spotVariable": {
		"s", "spot_alias", "_origin", "maybe_spot!", "located!", "box.at", "sized:at", "<pairName>.s", "get_spot_alias()", "spots[<int>]",
	},
	"spotName":        {"<spotVariable>", "<spotVariable>", "<spotVariable>", "_FIRST(<spotPointerName>)"},
	"spotBound":       {"<spotVariable>", "<spotVariable>", "*(<spotPointer>)"},
	"spotPlace":       {"<spotName>", "<spotName>", "*(<spotPointer>)"},
	"spot":            {"<spotPlace>", "<spotPlace>", "get_spot()", "_make(<int>)", "get_pair().s"},
	"intPointerName":  {"p", "p_alias", "maybe_p!", "_pointer", "get_p()", "_find(<int>)", "_ADDRESS(<intName>)", "<spotName>.cells"},
	"intPointer":      {"<intPointerName>", "(ADDR <intPlace>)", "(ADDR <intPlace>)", "((int PTR)<pointer>)", "((int PTR)<int>)", "((int PTR)null)", "(ADDR cells)", "((_int PTR)ADDR v)"},
	"spotPointerName": {"sp", "handle", "_current", "_locate(<int>)", "_ADDRESS(<spotName>)"},
	"spotPointer":     {"<spotPointerName>", "(ADDR <spotPlace>)", "((_spot PTR)<pointer>)", "((_spot_handle)<pointer>)", "((_spot_handle)<int>)", "(ADDR spots)", "(sp + <int>)"},
	"text":            {`"text"`, "text", "(ADDR chars)", "((char PTR)<pointer>)"},
	"ownPointer":      {"p", "sp", "vp", "text", "sized", "weak!", "maybe_p!", "(ADDR <pairPlace>)", "(ADDR box)", "(ADDR sized_alias)", "(ADDR p)", "((Box PTR)sized)", "((Sized PTR)weak!)"},
	"pointer":         {"((void PTR)<ownPointer>)", "((void PTR)<intPointer>)", "((void PTR)<spotPointer>)", "((void PTR)<text>)", "vp"},

	// These pay no heed to types. They hold no value of C's, so Céu alone answers for those that it accepts.
	"wild": {
		"<any> = <any>;", "<any> := <any>;", "<name> = <any>;", "<name> = BIND <any>;", "do var <type> a = <any>; end", "do var <type> a = BIND <any>; end",
		"do var <type> a; a := <any>; _many(1, a); end", "_many(1, <any>);", "_many(sum(1, 2), <any>, sum(1, 2));", "_many(1, _SAME(<any>));", "if <any> then nothing; end",
		"loop/3 i in <any> do nothing; end", "emit BOTH => (<any>, <any>);", "<any> = do escape <any>; end;", "<any> = emit OUT => 1;", "<any> = await IN;",
		"do await (<any>)ms; end", "do await <any>; end", "kill <any>;", "kill box => <any>;", "if flag then escape <any>; end", "<any> = spawn Box;", "<any> = [<any>];", "<any> = [] .. <any>;",
		"do function (<type> a)=><type> f do return <any>; end _many(1, f(<any>)); end", "do function (<type> a)=>void f do end f(BIND <any>); end",
		"do function (void)=><type> f do return BIND <any>; end <any> = f(); end", "do event <type> e; emit e => <any>; <any> = await e; end",
	},
	"name": {
		"n", "small", "large", "real", "flag", "v", "grown", "bytes", "pair", "pairs", "shape", "box", "boxes", "p", "vp", "text", "pp", "sized", "maybe", "maybe_pair", "maybe_p",
		"weak", "weaks", "alias", "pair_alias", "sized_alias", "p_alias", "found", "list", "node", "crowd", "vector_alias", "maybe_box",
	},
	"any": {
		"<name>", "<name>", "<name>", "<name>", "<name>", "<name>", "<name>", "<name>", "<whole>", "<whole>", "<whole>", "<whole>", "<whole>", "<whole>",
		"(ADDR <any>)", "(ADDR <any>)", "(*<any>)", "(*<any>)", "<any>!", "<any>?", "<any>[<any>]", "($<any>)", "($$<any>)", "(-<any>)", "(not <any>)", "((<type>)<any>)", "((<type>)<any>)",
		"(<any> + <any>)", "(<any> / <any>)", "(<any> == <any>)", "(<any> < <any>)", "(<any> and <any>)", "sizeof(<any>)", "sizeof(<type>)",
	},
	"whole": {
		"1", "1.5", `"text"`, "null", "true", "this", "get_alias()", "get_pair_alias()", "get_maybe()", "get_found()", "get_pair()", "get_shape()", "get_p()", "sum(1, 2)",
		"get_pair().b", "get_shape().BOX", "get_shape().BOX.corner", "get_pair_alias().b", "get_maybe()!", "get_found()!", "weak!", "maybe_box!", "maybe_pair!", "found!", "pair.b", "sized:size",
		"v[0]", "pairs[0]", "boxes[0]", "weaks[0]", "weaks[0]!", "list.CONS", "list.CONS.tail", "node:CONS.tail", "node:CONS.head", "shape.BOX", "shape.BOX.corner",
	},
	"type": {
		"int", "int", "u8", "s64", "f64", "bool", "void", "Pair", "int PTR", "void PTR", "char PTR", "int PTR PTR", "Pair PTR", "Box PTR", "Sized PTR", "List PTR",
		"int?", "Pair?", "int PTR?", "Box PTR?", "Sized PTR?", "int&", "void&", "Pair&", "Box&", "Sized&", "List&", "int PTR&", "int&?", "Box&?", "Sized&?", "void&?",
		"int[4]", "int[]", "char[]", "int[4]&", "int[]&", "int[4] PTR",
	},
}

var kindInGrammar = regexp.MustCompile(`<(\w+)>`)

// expand spells a kind at random. Past the depth it takes the shallower of several choices, so that it ends.
func expand(r *rand.Rand, kind string, depth int) string {
	choices := grammar[kind]
	if choices == nil {
		choices = modernGrammar[kind]
	}
	choice := choices[r.IntN(len(choices))]
	for range max(0, -depth) {
		if other := choices[r.IntN(len(choices))]; strings.Count(other, "<") < strings.Count(choice, "<") {
			choice = other
		}
	}
	return kindInGrammar.ReplaceAllStringFunc(choice, func(inner string) string { return expand(r, strings.Trim(inner, "<>"), depth-1) })
}
