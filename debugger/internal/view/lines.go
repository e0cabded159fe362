package view

import (
	"regexp"
	"slices"

	"github.com/ceutui/ceutui/compiler/debuginfo"
	"github.com/ceutui/ceutui/compiler/source"
	"github.com/ceutui/ceutui/debugger/internal/describe"
	"github.com/ceutui/ceutui/debugger/internal/inspect"
	"github.com/ceutui/ceutui/debugger/internal/model"
)

// LineValues lists the variables that a line names, as the trail that runs there sees them, or else the first
// that waits or is suspended there. It is empty for a line with no trail.
func (v *View) LineValues(file, line int) []Variable {
	scope, ok := v.scopeAt(model.Place{File: file, Line: line})
	if !ok || v.state.Lost {
		return nil
	}
	text := source.File{Text: v.m.Files[file].Text}
	var list []Variable
	for _, name := range namesIn(text.Line(line)) {
		if b, ok := v.m.Find(v.resolve(scope), name); ok {
			x := v.describeValue(name, name, v.m.ValueOf(b))
			x.Place = v.place(v.m.Vars[b.Var].Pos)
			list = append(list, x)
		} else if value, ok := v.Graph().Lookup(name); ok {
			list = append(list, v.describeNode(name, value))
		}
	}
	return list
}

// scopeAt finds a trail that stands at a line.
func (v *View) scopeAt(line model.Place) (Scope, bool) {
	if line.File < 0 || line.File >= len(v.m.Files) {
		return Scope{}, false
	}
	at := func(site int) bool {
		return site >= 0 && site < len(v.m.Sites) && describe.OnLine(v.m.Sites[site].Pos, line)
	}
	for _, c := range v.contexts() {
		if at(c.Site) {
			return contextScope(c), true
		}
	}
	for gate, tally := range v.open() {
		if g := &v.m.Gates[gate]; tally.open > 0 && inspect.Waits(g) && g.Kind != debuginfo.JoinGate && at(g.Site) {
			return v.openScope(tally.first), true
		}
	}
	return Scope{}, slices.ContainsFunc(v.Graph().Waiting(), at)
}

// lineToken matches a name, or what may hold something like one: a comment, a string, a number or a member.
var lineToken = regexp.MustCompile(`//.*|/\*.*?(?:\*/|$)|"(?:[^"\\]|\\.)*"?|'(?:[^'\\]|\\.)*'|\d\w*|(?:this\.)?([A-Za-z_]\w*)|\.\.|[.:]\w+`)

// namesIn lists the names on a line that can be variables, each once.
func namesIn(line string) (names []string) {
	seen := map[string]bool{"": true}
	for _, match := range lineToken.FindAllStringSubmatch(line, maxLineTokens) {
		if name := match[1]; !seen[name] {
			names, seen[name] = append(names, name), true
		}
	}
	return names
}

// maxLineTokens is more than a screen has room for.
const maxLineTokens = 200
