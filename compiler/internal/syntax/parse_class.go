package syntax

import "github.com/ceutui/ceutui/compiler/internal/dialect"

// Class     = "class" Name "with" Members "do" Block "end"
// Interface = "interface" Name "with" Members "end"
func (p *parser) class() Stmt {
	keyword := p.begin("")
	d := &ClassDecl{StmtAt: stmtAt(keyword.pos), Name: p.className()}
	p.skipTo("with")
	section := Internal
	d.Members = p.members(func() []Stmt { return p.member(&section) })
	if keyword.is("class") {
		d.Body = p.body("do")
	} else {
		p.end(nil)
	}
	return d
}

// members parses declarations up to a `do` or an `end`.
func (p *parser) members(member func() []Stmt) (decls []Stmt) {
	p.enter()
	defer p.leave()
	for !p.at("do") && !p.atBlockEnd() {
		if p.accept(";") {
			continue
		}
		start := p.index
		next := endedAll(p, member())
		decls = append(decls, next...)
		if !p.peek(-1).is(":") { // a section may be empty
			p.terminator(next)
		}
		if p.lost && p.index > start && p.at("do") {
			p.lost = false
		}
		p.resynchronize(start)
	}
	return decls
}

// Member = { Section } ( Variables | Events | Function | "interface" Name { "," Name } )
func (p *parser) member(section *Direction) []Stmt {
	for p.atSection() {
		*section = p.section()
		if p.at("do") || p.atBlockEnd() {
			return nil
		}
	}
	at := stmtAt(p.tok.pos)
	if p.accept("interface") {
		return listed(p, func() Stmt { return &Implements{at, p.className()} })
	}
	if !p.atAny("var", "pool", "event", "function") {
		p.misplaced("an interface holds only `var`, `pool`, `event`, `function` and `interface` declarations")
		return nil
	}
	decls := p.declaration()
	for _, decl := range decls {
		if field, ok := decl.(*VarDecl); ok {
			field.Section = *section
		}
	}
	return decls
}

func (p *parser) atSection() bool {
	return p.atAny("input", "output") && (p.peek(1).is(":") || p.peek(1).is("/") && p.peek(3).is(":"))
}

// Section = ( "input" | "output" | "input/output" | "output/input" ) ":"
//
// A field that goes both ways is like one in no section.
func (p *parser) section() Direction {
	p.require(dialect.FieldSections, "`input:` and `output:` among fields", "leave the line out")
	dir, opposite := p.direction()
	if p.acceptVariant(opposite) {
		dir = Internal
	}
	p.expect(":")
	return dir
}

// direction takes `input` or `output`, and also returns the other word.
func (p *parser) direction() (dir Direction, opposite string) {
	if p.next().is("output") {
		return Output, "input"
	}
	return Input, "output"
}

func (p *parser) misplaced(rule string) {
	p.fail(p.tok.span(), "expected a declaration, found "+p.tok.describe(), rule)
}

// Fields = { "var" Type Variable { "," Variable } ";" }
func (p *parser) fields() (fields []*VarDecl) {
	for _, decl := range p.members(func() []Stmt {
		if !p.atAny("var", "pool") {
			p.misplaced("a field is declared with `var`")
			return nil
		}
		return p.declaration()
	}) {
		if field, ok := decl.(*VarDecl); ok {
			fields = append(fields, field)
		}
	}
	return fields
}

// Data = "data" Name "with" ( Fields | Tag { "or" Tag } ) "end"
func (p *parser) dataDecl() Stmt {
	d := &DataDecl{StmtAt: stmtAt(p.begin("").pos), Name: p.className()}
	p.skipTo("with")
	if !p.at("tag") {
		d.Fields = p.dataFields()
	}
	for p.at("tag") {
		d.Tags = append(d.Tags, ended(p, p.tag()))
		for p.accept(";") || p.lost && !p.atAny("or", "tag", "end") && p.next().kind != tEOF {
		}
		p.lost = p.lost && p.tok.kind == tEOF
		if p.accept("or") && !p.at("tag") {
			p.expected("`tag`")
		} else if p.at("tag") && !p.peek(-1).is("or") {
			p.complain(p.tok.span(), "tags are separated by `or`", "")
		}
	}
	p.end(nil)
	return d
}

func (p *parser) dataFields() []*VarDecl {
	fields := p.fields()
	for _, field := range fields {
		if field.Init != nil || field.Ctor != nil || field.Pool {
			p.complain(field, "a field of data is a plain `var` without a value", "the constructor gives every field its value")
		}
	}
	return fields
}

// Tag = "tag" NAME [ "with" Fields "end" ]
//
// Dialect 0.9 also has "tag" NAME "(" [ Type name { "," Type name } ] ")".
func (p *parser) tag() *TagDecl {
	t := &TagDecl{At: *Point(p.next().pos), Name: p.capitalsName()}
	switch {
	case p.at("("):
		p.require(dialect.TagParentheses, "fields in parentheses", "declare them in `with ... end`")
		t.Fields = enclosed(p, "(", ")", func() *VarDecl {
			return ended(p, &VarDecl{StmtAt: stmtAt(p.tok.pos), Type: p.typ(), Name: p.variableName()})
		})
	case p.at("with"):
		p.begin("")
		t.Fields = p.dataFields()
		p.end(nil)
	}
	return t
}
