package syntax

import (
	"strings"

	"github.com/ceutui/ceutui/compiler/internal/dialect"
)

// Declaration = Storage [ Finalizer ] | Input | Output | Natives | NativeBlock | Code | Data | Safe
//
// It returns nil when none starts here.
func (p *parser) modernDeclaration() []Stmt {
	at := stmtAt(p.tok.pos)
	switch {
	case p.tok.kind == tNativeOpen:
		return []Stmt{p.nativeBlock()}
	case p.tok.kind != tKeyword:
	case p.atStorage():
		return p.withFinalizer(p.storage(true))
	case p.accept("input"):
		types := p.eventTypes()
		return p.declared(true, func() Stmt { return &EventDecl{StmtAt: at, Dir: Input, Types: types, Name: p.capitalsName()} })
	case p.accept("output"):
		return p.output(at)
	case p.accept("native"):
		return p.modernNatives(at)
	case p.accept("code"):
		return []Stmt{p.code(at)}
	case p.accept("data"):
		return []Stmt{p.dataDef(at)}
	case p.at("deterministic"):
		return p.safe()
	}
	return nil
}

// declared parses the one name of a declaration, or several where the dialect and the place allow a list.
func (p *parser) declared(mayList bool, decl func() Stmt) []Stmt {
	if mayList && p.has(dialect.ListedNames) {
		return listed(p, decl)
	}
	return []Stmt{ended(p, decl())}
}

// variant parses the word after a `/`.
func (p *parser) variant(words ...string) string {
	if p.atAny(words...) {
		return p.next().text
	}
	last := len(words) - 1
	p.expected("`" + strings.Join(words[:last], "`, `") + "` or `" + words[last] + "`")
	return ""
}

func (p *parser) atStorage() bool {
	return p.tok.kind == tKeyword && p.atAny("var", "vector", "pool", "event")
}

// Storage = ( "var" | "pool" ) [ "&" | "&?" ] [ Dimension ] { "/" ( "dynamic" | "nohold" ) } Type name [ "=" Source ]
//
//	| "event" [ "&" ] Types name [ "=" Source ]
//
// Dialect 0.20 writes `vector` for a `var` with a dimension. A parameter takes neither a value nor a list of names.
func (p *parser) storage(isStatement bool) []Stmt {
	keyword := p.next()
	at, alias := stmtAt(keyword.pos), p.aliasModifiers()
	initializer := func(name *Name) *Assign {
		if !isStatement || !p.at("=") {
			return nil
		}
		return p.initializer(at, name)
	}
	if keyword.is("event") {
		if len(alias) > 1 && !p.has(dialect.CodeOutputs) {
			p.complain(p.peek(-1).span(), "an alias of an event cannot be optional", "write `event&`")
		}
		types := p.eventTypes()
		return p.declared(isStatement, func() Stmt {
			name := p.entityName()
			return &EventDecl{StmtAt: at, Types: types, Name: name, Alias: len(alias) > 0, Optional: len(alias) > 1, Init: initializer(name)}
		})
	}
	head := VarDecl{StmtAt: at, Pool: keyword.is("pool")}
	var dimension []Modifier
	if !keyword.is("var") || p.at("[") && p.has(dialect.NoneKeyword) {
		dimension = []Modifier{p.dimension(!head.Pool)}
	}
	for !p.lost && p.accept("/") {
		if word := p.variant("dynamic", "hold", "nohold"); word == "dynamic" {
			head.Dynamic = true
		} else {
			head.Holding = word
		}
	}
	head.Type = p.typ()
	head.Type.Mods = append(append(head.Type.Mods, dimension...), alias...)
	return p.declared(isStatement, func() Stmt {
		d := head
		d.Name = p.entityName()
		d.Init = initializer(d.Name)
		return &d
	})
}

// entityName parses the name of a variable, a pool or an internal event.
func (p *parser) entityName() *Name {
	if p.at("_") {
		p.fail(p.tok.span(), "`_` stands for no value, so it cannot be a name", "")
	}
	return p.name(tLower, wantVariable)
}

// Alias = [ "&" [ "?" ] ]
func (p *parser) aliasModifiers() []Modifier {
	switch {
	case !p.accept("&"):
		return nil
	case p.accept("?"):
		return []Modifier{{Kind: ModAlias}, {Kind: ModOption}}
	}
	return []Modifier{{Kind: ModAlias}}
}

// Dimension = "[" [ Expr ] [ "*" ] "]"
func (p *parser) dimension(mayRing bool) Modifier {
	m := Modifier{Kind: ModVector}
	if !p.expect("[") {
		return m
	}
	if !p.at("]") && !p.atBracketSign() {
		m.Len = p.expr()
	}
	if m.Ring = p.accept("*"); m.Ring && !mayRing {
		p.complain(p.peek(-1).span(), "only a vector can be a ring", "remove the `*`")
	}
	p.expect("]")
	return m
}

// Type = ( primitive | _name | Name { "." Name } ) { "&&" } [ "?" ]
func (p *parser) modernType() *Type {
	t := &Type{At: *Point(p.tok.pos)}
	switch word := p.tok; {
	case word.kind == tType || word.kind == tNative:
		t.Name = p.next().text
	case isAbstraction(word):
		t.Name = p.dottedName().Text
	case word.kind == tKeyword && boolTypes[word.text] != "" && p.peek(1).is("/") && p.peek(2).is(boolTypes[word.text]):
		t.Name = p.next().text + p.next().text + p.next().text
	default:
		p.expected(wantType)
		return t
	}
	for p.accept("&&") {
		t.Mods = append(t.Mods, Modifier{Kind: ModPointer})
		p.reach(p.depth + len(t.Mods))
	}
	if p.accept("?") {
		t.Mods = append(t.Mods, Modifier{Kind: ModOption})
	}
	return ended(p, t)
}

// abstractionName parses the name of a code, or the first part of that of a data type.
func (p *parser) abstractionName() *Name {
	if p.tok.kind == tUpper && !isAbstraction(p.tok) {
		p.complain(p.tok.span(), p.tok.describe()+" is all in capitals, as only external events are", "the name of a code or a data type has a small letter too")
	}
	return p.className()
}

// dottedName parses `Aa.Bb` as one name.
func (p *parser) dottedName() *Name {
	name := p.abstractionName()
	for parts := 1; p.at(".") && p.peek(1).kind == tUpper; parts++ {
		name.Text += p.next().text + p.next().text
		name.Stop = p.peek(-1).end
		p.reach(p.depth + parts)
	}
	return name
}

// Types = Type | "(" Type { "," Type } ")"
func (p *parser) eventTypes() []*Type {
	var types []*Type
	if p.at("(") && !p.peek(1).is(")") {
		types = trailing(p, "(", ")", p.typ)
	} else {
		types = []*Type{p.typ()}
	}
	if len(types) == 1 && isVoid(types[0]) {
		return nil
	}
	return types
}

// Output = "output" ( Alias Type | "(" Alias Type [ name ] { "," Alias Type [ name ] } ")" ) NAME [ "do" Block "end" ]
func (p *parser) output(at StmtAt) []Stmt {
	param := func() *Param {
		param, alias := &Param{At: *Point(p.tok.pos)}, p.aliasModifiers()
		param.Type = p.typ()
		param.Type.Mods = append(param.Type.Mods, alias...)
		if p.tok.kind == tLower {
			param.Name = p.entityName()
		}
		return ended(p, param)
	}
	var params []*Param
	if p.at("(") && !p.peek(1).is(")") {
		params = trailing(p, "(", ")", param)
	} else {
		params = []*Param{param()}
	}
	if len(params) == 1 && isVoid(params[0].Type) && params[0].Name == nil {
		params = nil
	}
	return p.declared(true, func() Stmt {
		name := p.capitalsName()
		if body := p.optionalBody(); body != nil {
			return &OutputDecl{at, params, name, body}
		}
		d := &EventDecl{StmtAt: at, Dir: Output, Name: name}
		for _, param := range params {
			d.Types = append(d.Types, param.Type)
		}
		return d
	})
}

// Natives = "native" [ "/" ( "const" | "nohold" | "plain" | "pure" ) ] _name { "," _name } [ "," ] | "native/end"
func (p *parser) modernNatives(at StmtAt) (decls []Stmt) {
	var annotation string
	if p.acceptVariant("end") {
		return []Stmt{&NativeEnd{at}}
	}
	if p.accept("/") {
		annotation = p.variant("const", "nohold", "plain", "pure")
	}
	for more := true; more; more = !p.lost && p.accept(",") && !p.at(";") {
		decls = append(decls, ended(p, &NativeDecl{StmtAt: at, Annotation: annotation, Name: p.name(tNative, wantNative)}))
	}
	return decls
}

// Code = "code" "/" ( "tight" | "await" ) { "/" ( "dynamic" | "recursive" ) } Name Params [ "->" Params ] "->" ( Type | "NEVER" )
//
//	[ "throws" Type { "," Type } ] [ "do" Block "end" ]
func (p *parser) code(at StmtAt) Stmt {
	d := &CodeDecl{StmtAt: at}
	if p.expect("/") {
		if p.at("call") {
			p.require(dialect.CallCodes, "`code/call`", "write `code/tight`")
			p.next()
		} else {
			d.Awaits = p.variant("tight", "await") == "await"
		}
	}
	for !p.lost && p.accept("/") {
		word := p.variant("dynamic", "recursive")
		d.Dynamic, d.Recursive = d.Dynamic || word == "dynamic", d.Recursive || word == "recursive"
	}
	d.Name, d.Params = p.abstractionName(), p.parameters()
	if p.expect("->") && p.at("(") {
		p.requireAwaits(d, "public fields")
		d.Fields = p.parameters()
		p.expect("->")
	}
	if p.tok.kind == tKeyword && (p.at("NEVER") || p.at("FOREVER") && (!p.has(dialect.NoneKeyword) || p.has(dialect.OlderWords))) {
		p.requireAwaits(d, "the result "+p.tok.describe())
		p.next()
	} else {
		d.Result = p.typ()
	}
	if p.at("throws") && p.has(dialect.Exceptions) {
		p.requireAwaits(d, "`throws`")
		p.next()
		d.Throws = list(p, p.typ)
	}
	d.Body = p.optionalBody()
	return d
}

func (p *parser) requireAwaits(d *CodeDecl, what string) {
	if !d.Awaits {
		p.complain(p.tok.span(), "only a `code/await` can have "+what, "")
	}
}

// Params = "(" ( "none" | Storage { "," Storage } [ "," ] ) ")"
func (p *parser) parameters() (params []Stmt) {
	if p.at("(") && p.peek(1).is(")") {
		p.complain(p.peek(1).span(), "an empty list is not written `()`", "write `("+p.voidWord()+")`")
	}
	trailing(p, "(", ")", func() bool {
		if params == nil && p.tok.kind == tType && (p.at("none") || p.at("void")) && p.peek(1).is(")") {
			return p.accept(p.tok.text)
		}
		dynamic := p.has(dialect.DynamicPrefix) && p.accept("dynamic")
		if !p.atStorage() {
			p.expected("`var`, `pool` or `event`")
			return false
		}
		param := p.storage(false)[0]
		if v, ok := param.(*VarDecl); ok && dynamic {
			v.Dynamic = true
		}
		params = append(params, param)
		return true
	})
	return params
}

func (p *parser) voidWord() string {
	if p.has(dialect.NoneKeyword) {
		return "none"
	}
	return "void"
}

// Data = "data" Name { "." Name } [ "as" ( "nothing" | Expr ) ] [ "with" Storage ";" { Storage ";" } "end" ]
func (p *parser) dataDef(at StmtAt) Stmt {
	d := &DataDef{StmtAt: at, Name: p.dottedName()}
	if p.accept("as") {
		if d.Abstract = p.accept("nothing"); !d.Abstract {
			d.Value = p.expr()
		}
	}
	with := p.tok
	body := p.constructor()
	if body == nil {
		return d
	}
	if len(body.Stmts) == 0 {
		p.complain(with.span(), "`with` must be followed by at least one field", "write `data "+d.Name.Text+";` for a type without fields")
	}
	for _, s := range body.Stmts {
		event, isEvent := s.(*EventDecl)
		if _, isVar := s.(*VarDecl); isVar || isEvent && event.Dir == Internal {
			d.Fields = append(d.Fields, s)
		} else {
			p.complain(s, "a data type holds only `var`, `pool` and `event` declarations", "")
		}
	}
	return d
}
