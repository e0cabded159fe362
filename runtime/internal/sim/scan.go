package sim

import (
	"path/filepath"
	"slices"
	"strings"

	"github.com/ceutui/ceutui/compiler/source"
	"github.com/ceutui/ceutui/internal/ctext"
)

// A cText is what a program's own C and its headers do with names. It is read without a
// preprocessor, so both sides of an #if count.
type cText struct {
	mentioned map[string]bool
	used      map[string]bool // not as a member, nor as a plain variable's name
	defined   map[string]bool // at file scope, or as a macro or an enumerator

	headers []string // Arduino's
	cxx     bool

	dirs []string
	read map[string]bool
}

func scanC(text string, dirs []string) *cText {
	c := &cText{mentioned: map[string]bool{}, used: map[string]bool{}, defined: map[string]bool{}, dirs: dirs, read: map[string]bool{}}
	c.scan(text, "")
	return c
}

func (c *cText) scan(text, dir string) {
	var tokens []string
	for line := range ctext.Lines(text) {
		if directive := ctext.Directive(line); directive != nil {
			c.directive(directive, dir)
		} else {
			tokens = append(tokens, ctext.Code(line)...)
		}
	}
	c.noteUses(tokens)
	c.noteDefinitions(tokens)
}

func (c *cText) directive(tokens []string, dir string) {
	switch {
	case len(tokens) < 2:
	case tokens[0] == "define":
		c.defined[tokens[1]] = true
		c.noteUses(tokens[2:])
	case tokens[0] == "include" && tokens[1] == "<":
		name, _, _ := strings.Cut(strings.Join(tokens[2:], ""), ">")
		c.include(name, c.dirs)
	case tokens[0] == "include":
		c.include(strings.Trim(tokens[1], `"`), append([]string{dir}, c.dirs...))
	}
}

// include reads a header of the user's, who may have their own Arduino.h.
func (c *cText) include(name string, dirs []string) {
	for _, dir := range dirs {
		path := filepath.Join(dir, name)
		if filepath.IsAbs(name) {
			path = name
		} else if dir == "" {
			continue
		}
		if c.read[path] {
			return
		}
		if file, err := source.Read(path); err == nil {
			c.read[path] = true
			c.scan(file.Text, filepath.Dir(path))
			return
		}
	}
	if slices.Contains(arduinoHeaders, name) {
		c.headers = append(c.headers, name)
	}
}

func at(tokens []string, i int) string {
	if i < 0 || i >= len(tokens) {
		return ";"
	}
	return tokens[i]
}

func (c *cText) noteUses(tokens []string) {
	for i, token := range tokens {
		before, after := at(tokens, i-1), at(tokens, i+1)
		c.cxx = c.cxx || token == "::" && ctext.IsName(after) || token == "template" && after == "<" ||
			(token == "class" || token == "namespace") && ctext.IsName(after)
		if !ctext.IsName(token) || before == "." || before == "->" {
			continue
		}
		c.mentioned[token] = true
		// Arduino's functions are in lower case, and its constants and classes are not.
		if after == "(" || token[0] < 'a' {
			c.used[token] = true
		}
	}
}

func (c *cText) noteDefinitions(tokens []string) {
	var open []string // "(", "[", "{", "enum", or "extern" for a block that is still file scope
	initializer := false
	for i, token := range tokens {
		before, after := at(tokens, i-1), at(tokens, i+1)
		fileScope := !slices.ContainsFunc(open, func(o string) bool { return o != "extern" })
		switch {
		case token == "{" && (before == "enum" || at(tokens, i-2) == "enum"):
			open = append(open, "enum")
		case token == "{" && before == `"C"`:
			open = append(open, "extern")
		case token == "{", token == "(", token == "[":
			open = append(open, token)
		case token == "}", token == ")", token == "]":
			open = open[:max(0, len(open)-1)]
		case fileScope && (token == "=" || token == ";" || token == ","):
			initializer = token == "="
		case !ctext.IsName(token), token == "PROGMEM":
		case fileScope && !initializer && strings.Contains("(=;,[{", after),
			at(open, len(open)-1) == "enum" && (before == "{" || before == ","):
			c.defined[token] = true
		}
	}
}
