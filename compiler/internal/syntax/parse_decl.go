package syntax

import (
	"slices"
	"strings"

	"github.com/ceutui/ceutui/compiler/internal/dialect"
)

// Declaration = Variables | Events | External | Function | Class | Interface | Data | Natives | NativeBlock | Safe
//
// It returns nil when none starts here.
func (p *parser) declaration() []Stmt {
	at := stmtAt(p.tok.pos)
	switch {
	case p.tok.kind == tNativeOpen:
		return []Stmt{p.nativeBlock()}
	case p.atAny("input", "output"):
		return p.external()
	case p.at("event") && (p.has(dialect.VarKeyword) || p.peek(1).isWord()): // 0.1 lets a variable have this name
		p.next()
		return p.events(at, Internal)
	case !p.has(dialect.VarKeyword):
		return p.bareDeclaration(at)
	case p.atAny("var", "pool"):
		return p.variables(at, p.next().is("pool"))
	case p.at("function"):
		return []Stmt{p.function()}
	case p.atAny("class", "interface"):
		return []Stmt{p.class()}
	case p.at("data") && p.peek(1).isWord():
		return []Stmt{p.dataDecl()}
	case p.accept("native"):
		return p.natives(at, p.nativeAnnotation())
	case p.at("@safe") || p.has(dialect.BareAnnotations) && p.atAny("safe", "deterministic") && p.peek(1).isWord():
		return p.safe()
	}
	return nil
}

// NativeBlock = ( "native" | "native/pre" ) "do" C "end"
//
// The modern dialects write `native/pos` for a plain `native`.
func (p *parser) nativeBlock() Stmt {
	opening := p.tok
	pre, pos := strings.HasPrefix(opening.text, "native/pre"), strings.HasPrefix(opening.text, "native/pos")
	if pos {
		p.require(dialect.Modern, "`native/pos`", "write `native do`")
	} else if !pre && p.has(dialect.Modern) {
		p.complain(opening.span(), "a block of C must say where it goes", "write `native/pre do` for what the program's variables need, or `native/pos do`")
	}
	p.next()
	code := p.next()
	return &NativeBlock{stmtAt(opening.pos), pre, code.text, code.pos}
}

// BareDeclaration = Type Variable { "," Variable } | ( "pure" | "constant" ) Natives | Safe
func (p *parser) bareDeclaration(at StmtAt) []Stmt {
	switch {
	case p.accept("pure"):
		return p.natives(at, "pure")
	case p.accept("constant"):
		return p.natives(at, "const")
	case p.at("deterministic"):
		return p.safe()
	case p.tok.kind == tType:
		return p.variables(at, false)
	case p.tok.kind == tKeyword || !p.tok.isWord():
		return nil
	case reservedLater[p.tok.text] == tKeyword: // `var v;` is a later dialect's mistake, not a variable of type var
		return nil
	}
	n := 1
	for p.peek(n).is("*") {
		n++
	}
	if p.peek(n).is("[") {
		n, _ = p.scanGroup(n)
	}
	if p.peek(n).kind != tLower {
		return nil
	}
	return p.variables(at, false)
}

// Type = TypeName { "&&" | "&" | "?" | "[" [ Expr ] "]" }
//
// Before 0.10 a pointer is "*". In 0.1 any name can be a type.
func (p *parser) typ() *Type {
	if p.has(dialect.Modern) {
		return p.modernType()
	}
	t := &Type{At: *Point(p.tok.pos)}
	if !p.atTypeName(0) && p.tok.kind != tNative && (!p.has(dialect.BareCTypes) || p.tok.kind != tLower) {
		p.expected(wantType)
		return t
	}
	t.Name = p.next().text
	for !p.lost {
		kind, ok := p.modifier(p.tok)
		if !ok {
			break
		}
		p.reach(p.depth + len(t.Mods))
		if kind == ModVector {
			t.Mods = append(t.Mods, Modifier{Kind: kind, Len: p.length()})
			continue
		}
		if previous := p.peek(-1); kind == ModAlias && previous.is("&&") && previous.offset+2 == p.tok.offset {
			p.complain(previous.span(), "`&&&` is ambiguous", "an alias to a pointer is `T&& &`")
		}
		p.next()
		t.Mods = append(t.Mods, Modifier{Kind: kind})
	}
	return ended(p, t)
}

// atTypeName reports whether the token n ahead can only be a type, which a C name cannot.
func (p *parser) atTypeName(n int) bool { return p.peek(n).kind == tType || p.peek(n).kind == tUpper }

func (p *parser) modifier(t *token) (ModKind, bool) {
	switch {
	case t.is("["):
		return ModVector, true
	case t.is("&&"):
		return ModPointer, !p.has(dialect.StarPointers)
	case t.is("*"):
		return ModPointer, p.has(dialect.StarPointers)
	case t.is("&"):
		return ModAlias, p.has(dialect.References)
	}
	return ModOption, t.is("?") && p.has(dialect.References)
}

// Length = "[" [ Expr ] "]"
func (p *parser) length() Expr {
	p.next()
	if p.has(dialect.EmptyDimension) && p.accept("]") {
		return nil
	}
	defer p.expect("]")
	return p.expr()
}

// Variables = ( "var" | "pool" ) Type Variable { "," Variable }
// Variable  = name ( [ "=" Class Made ] Constructor | Initializer )
func (p *parser) variables(at StmtAt, pool bool) []Stmt {
	typ := p.typ()
	decls := listed(p, func() Stmt {
		d := &VarDecl{StmtAt: at, Pool: pool, Type: typ, Name: p.variableName()}
		if p.at("=") && p.peek(1).kind == tUpper && p.peek(2).is(".") && p.peek(3).kind == tLower && !pool {
			p.next()
			d.Class, d.Made, d.Ctor = p.className(), p.constructorCall(), p.constructor()
		} else if d.Init = p.initializer(at, d.Name); d.Init == nil && !pool && p.has(dialect.Classes) {
			d.Ctor = p.constructor()
		}
		return d
	})
	if last := decls[len(decls)-1].(*VarDecl); last.Init != nil && (p.justFinalized() || p.atFinalizer()) {
		decls = append(decls, p.guarded(last.Init))
		last.Init = nil
	}
	return decls
}

// Initializer = [ ( "=" | ":=" ) Value ]
func (p *parser) initializer(at StmtAt, name *Name) *Assign {
	if !p.atAny("=", ":=") || p.lost {
		return nil
	}
	use := *name
	return p.assignment(at, []Expr{&use})
}

// Events = "event" Types name { "," name }
// Types  = Type | "(" Type { "," Type } ")"
//
// Inputs and outputs have names in capitals. An internal event of dialect 0.1 may have an Initializer.
func (p *parser) events(at StmtAt, dir Direction) []Stmt {
	var types []*Type
	if p.at("(") && p.has(dialect.Tuples) {
		types = enclosed(p, "(", ")", p.typ)
	} else {
		types = []*Type{p.typ()}
	}
	if len(types) == 1 && isVoid(types[0]) {
		types = nil
	}
	return listed(p, func() Stmt {
		d := &EventDecl{StmtAt: at, Dir: dir, Types: types}
		if dir != Internal {
			d.Name = p.capitalsName()
		} else if d.Name = p.variableName(); p.has(dialect.ValuedEvents) {
			d.Init = p.initializer(at, d.Name)
		}
		return d
	})
}

func isVoid(t *Type) bool { return (t.Name == "void" || t.Name == "none") && len(t.Mods) == 0 }

// External = ( "input" | "output" ) ( Types | [ "@rec" ] Signature ) NAMES [ "do" Block "end" ]
//
//	| ( "input/output" | "output/input" ) [ Length ] Signature NAMES [ "do" Block "end" ]
func (p *parser) external() []Stmt {
	at := stmtAt(p.tok.pos)
	dir, opposite := p.direction()
	if p.has(dialect.Functions) && p.acceptVariant(opposite) {
		var limit Expr
		if p.at("[") {
			limit = p.length()
		}
		params, result := p.signature()
		if last := len(result.Mods) - 1; last >= 0 && result.Mods[last].Len != nil && limit == nil && p.has(dialect.LimitAfterResult) {
			limit, result.Mods = result.Mods[last].Len, result.Mods[:last]
		}
		return listed(p, func() Stmt { return &RequestDecl{at, dir, limit, params, result, p.capitalsName(), p.optionalBody()} })
	}
	rec := p.has(dialect.Functions) && p.recursive()
	if !rec && (!p.has(dialect.Functions) || !p.at("(") || !p.afterNames().is("=>")) {
		return p.events(at, dir)
	}
	params, result := p.signature()
	return listed(p, func() Stmt { return &FuncDecl{at, dir, rec, params, result, p.capitalsName(), p.optionalBody()} })
}

// Function = "function" [ "@rec" ] Signature name [ "do" Block "end" ]
func (p *parser) function() Stmt {
	d := &FuncDecl{StmtAt: stmtAt(p.next().pos)}
	d.Rec = p.recursive()
	d.Params, d.Result = p.signature()
	d.Name = p.variableName()
	d.Body = p.optionalBody()
	return d
}

func (p *parser) recursive() bool {
	return p.accept("@rec") || p.has(dialect.BareAnnotations) && (p.accept("rec") || p.accept("recursive"))
}

func (p *parser) optionalBody() *Block {
	if !p.at("do") || p.lost {
		return nil
	}
	p.begin("")
	b := p.block()
	p.end(b)
	return b
}

// Signature = "(" Param { "," Param } ")" "=>" Type
// Param     = [ "@hold" ] Type [ name ]
func (p *parser) signature() ([]*Param, *Type) {
	params := enclosed(p, "(", ")", func() *Param {
		param := &Param{At: *Point(p.tok.pos), Hold: p.accept("@hold") || p.has(dialect.BareAnnotations) && p.accept("hold"), Type: p.typ()}
		if p.tok.kind == tLower {
			param.Name = p.variableName()
		}
		return ended(p, param)
	})
	if len(params) == 1 && isVoid(params[0].Type) && params[0].Name == nil {
		params = nil
	}
	p.expect("=>")
	return params, p.typ()
}

var nativeAnnotations = []string{"@const", "@nohold", "@plain", "@pure"}

// Annotation = [ "@const" | "@nohold" | "@plain" | "@pure" ]
//
// Dialect 0.9 may leave out the `@`, and write `constant`.
func (p *parser) nativeAnnotation() string {
	word := p.tok.text
	if p.has(dialect.BareAnnotations) && p.tok.kind == tLower {
		word = "@" + strings.TrimSuffix(word, "ant")
	}
	if p.tok.kind > tLower || p.tok.kind < tSymbol || !strings.HasPrefix(word, "@") {
		return ""
	}
	if !slices.Contains(nativeAnnotations, word) {
		written := *p.tok
		written.text = word
		hint := p.didYouMean(&written, nativeAnnotations, "the annotations are "+strings.Join(nativeAnnotations, ", ")+"; a C name starts with an underscore")
		p.fail(p.tok.span(), p.tok.describe()+" is neither an annotation nor a C name", hint)
		return ""
	}
	p.next()
	return word[1:]
}

// Natives = "native" Annotation Native { "," Native }
// Native  = _name [ "(" ")" | "=" Expr ]
func (p *parser) natives(at StmtAt, annotation string) []Stmt {
	return listed(p, func() Stmt {
		d := &NativeDecl{StmtAt: at, Annotation: annotation, Name: p.name(tNative, wantNative)}
		d.Func = !p.has(dialect.VarKeyword) && annotation == "pure"
		if p.accept("(") {
			d.Func = p.expect(")")
		} else if p.accept("=") {
			d.Size = p.expr()
		}
		return d
	})
}

// Safe = ( "@safe" | "deterministic" ) Name [ "with" Name { "," Name } ]
//
// `deterministic a, b, c` makes each safe with the others.
func (p *parser) safe() (decls []Stmt) {
	at := stmtAt(p.next().pos)
	anyName := func() *Name {
		if p.tok.kind == tUpper || p.tok.kind == tNative {
			return p.takeName()
		}
		return p.name(tLower, "a name")
	}
	names := list(p, anyName)
	p.reach(len(names))
	if len(names) == 1 || p.abandoned {
		d := &SafeDecl{StmtAt: at, Name: names[0]}
		if p.accept("with") {
			d.Others = list(p, anyName)
		}
		return []Stmt{d}
	}
	for i, name := range names[:len(names)-1] {
		decls = append(decls, ended(p, &SafeDecl{at, name, names[i+1:]}))
	}
	return decls
}
