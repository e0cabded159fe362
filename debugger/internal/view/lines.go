package view

import (
	"regexp"
	"slices"
	"strings"

	"github.com/ceutui/ceutui/compiler/debuginfo"
	"github.com/ceutui/ceutui/debugger/internal/inspect"
)

// sampledTrails is how many of the trails at one line give their values.
const sampledTrails = 3

// A crowd is the trails that stand at a line.
type crowd struct {
	scopes []Scope // of the first few
	more   bool
	alone  bool // one of them runs or was chosen, and speaks for the line
}

// LineValues gives, for each line of a file where a trail runs, waits or is suspended, the variables that it names.
// They are those of the chosen instance if that has a trail there, or else of the trail that runs. Otherwise a Value
// has what the first few trails see, as in "0 | 1 | 2 | …". A variable is left out on the line that declares it.
func (v *View) LineValues(file int, chosen Scope) map[int][]Variable {
	if v.state.Lost || file < 0 || file >= len(v.m.Files) {
		return nil
	}
	lines, values := strings.Split(v.m.Files[file].Text, "\n"), map[int][]Variable{}
	for line, trails := range v.crowds(file, chosen) {
		if line > len(lines) {
			continue
		}
		for _, name := range namesIn(lines[line-1]) {
			if x, ok := v.seenBy(trails, name); ok {
				values[line] = append(values[line], x)
			}
		}
	}
	return values
}

func (v *View) crowds(file int, chosen Scope) map[int]*crowd {
	crowds := map[int]*crowd{}
	add := func(site int, scope Scope, runs bool) {
		if site < 0 || site >= len(v.m.Sites) || v.m.Sites[site].Pos.File != file || v.m.Sites[site].Pos.Line < 1 {
			return
		}
		line := v.m.Sites[site].Pos.Line
		if crowds[line] == nil {
			crowds[line] = &crowd{}
		}
		// Every trail of Main has its instance, so choosing one of those singles nothing out.
		isChosen := chosen.set && chosen.instance == scope.instance && (chosen.site == site || chosen.instance != v.m.Base)
		switch c := crowds[line]; {
		case runs || isChosen:
			*c = crowd{scopes: []Scope{scope}, alone: true}
		case c.alone:
		case len(c.scopes) < sampledTrails:
			c.scopes = append(c.scopes, scope)
		default:
			c.more = true
		}
	}
	for level, c := range v.contexts() {
		add(c.Site, contextScope(c), level == 0)
	}
	for _, o := range v.census().Opens {
		if g := &v.m.Gates[o.Gate]; inspect.Waits(g) && g.Kind != debuginfo.JoinGate && !g.Catch {
			add(g.Site, v.openScope(o), false)
		}
	}
	for _, site := range v.Graph().Waiting() {
		add(site, Scope{}, false)
	}
	return crowds
}

// seenBy reports false for a name that is no variable to any of the trails.
func (v *View) seenBy(trails *crowd, name string) (x Variable, ok bool) {
	var distinct []string
	for _, scope := range trails.scopes {
		if seen, err := v.Evaluate(scope, name); err == nil && !slices.Contains(distinct, seen.Value) {
			x, distinct = seen, append(distinct, seen.Value)
		}
	}
	if ok = len(distinct) > 0; trails.more {
		distinct = append(distinct, "…")
	}
	x.Value = strings.Join(distinct, " | ")
	return x, ok
}

// lineToken matches a variable with its fields, or what may hold something like one.
var lineToken = regexp.MustCompile(strings.Join([]string{
	`//.*`, `/\*.*?(?:\*/|$)`, `"(?:[^"\\]|\\.)*"?`, `'(?:[^'\\]|\\.)*'`,
	`var\b[^=;]*`,               // a declaration, up to its value
	`\)(?:h|min|s|ms|us)\b`,     // the unit of a time
	`([a-z]\w*(?:[.:]\w+)*)\(?`, // a variable, unless it is called
	`\.\.`, `[.:]?\w+`,          // a number, a member, or a name from C
}, "|"))

// maxLineTokens is more than a screen has room for.
const maxLineTokens = 200

// namesIn lists what on a line can be a variable or a field of one, each once.
func namesIn(line string) (names []string) {
	for _, match := range lineToken.FindAllStringSubmatch(line, maxLineTokens) {
		name := match[1]
		if name != "" && name == match[0] && !slices.Contains(noVariables, name) && !slices.Contains(names, name) {
			names = append(names, name)
		}
	}
	return names
}

// noVariables are the words that have a value and are not variables.
var noVariables = []string{"true", "false", "null", "nil", "this", "outer", "global"}
