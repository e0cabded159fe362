package runtime

import (
	"bufio"
	"io"
	"iter"
	"regexp"
	"slices"
	"strings"

	"github.com/ceutui/ceutui/internal/ctext"
)

var featureLine = regexp.MustCompile(`^#define (CEU_\w+) ([01])\n`)

// A branch is an #if being read. One that the features decide leaves no directives behind.
type branch struct {
	decided bool
	taken   bool // the part being read
	done    bool // that part or an earlier one was taken
}

// A pruner follows the conditions that the feature macros decide.
type pruner struct {
	features map[string]bool
	open     []branch
}

// writePruned writes pieces of C without what their feature macros switch off, so that people read only what runs.
func writePruned(to io.Writer, pieces ...string) error {
	out, blank := bufio.NewWriterSize(to, 1<<16), true
	p := pruner{features: map[string]bool{}}
	for line := range linesOf(pieces) {
		if line = p.read(line); line != "" && (line != "\n" || !blank) {
			_, _ = out.WriteString(line) // Flush reports it
			blank = line == "\n"
		}
	}
	return out.Flush()
}

// read returns what to write for a line.
func (p *pruner) read(line string) string {
	name, last := "", len(p.open)-1
	if tokens := ctext.Directive(line); tokens != nil {
		name = tokens[0]
	}
	switch {
	case strings.HasPrefix(name, "if"):
		var b branch
		if condition, ok := strings.CutPrefix(line, "#if "); ok {
			b.taken, b.decided = decide(strings.TrimSpace(condition), p.features)
		}
		b.done = b.taken
		if p.open = append(p.open, b); b.decided {
			return ""
		}
	case last >= 0 && name == "endif":
		closed := p.open[last]
		if p.open = p.open[:last]; closed.decided {
			return ""
		}
	case last >= 0 && p.open[last].decided && (name == "else" || strings.HasPrefix(name, "elif")):
		if b := &p.open[last]; name == "else" || b.done {
			b.taken, b.done = !b.done, true
			return ""
		}
		p.open[last], line = branch{}, strings.Replace(line, "elif", "if", 1)
	case last < 0 && name == "define":
		if m := featureLine.FindStringSubmatch(line); m != nil {
			p.features[m[1]] = m[2] == "1"
		}
	}
	if slices.ContainsFunc(p.open, func(b branch) bool { return b.decided && !b.taken }) {
		return ""
	}
	return line
}

func linesOf(pieces []string) iter.Seq[string] {
	return func(yield func(string) bool) {
		for _, piece := range pieces {
			for line := range ctext.Lines(piece) {
				if !yield(line) {
					return
				}
			}
		}
	}
}

// decide evaluates features joined by one of && and ||, if those that it knows are enough.
func decide(condition string, features map[string]bool) (value, known bool) {
	joiner, decisive := " && ", false
	if strings.Contains(condition, " || ") {
		joiner, decisive = " || ", true
	}
	if strings.Contains(condition, " && ") && decisive {
		return false, false
	}
	known = true
	for term := range strings.SplitSeq(condition, joiner) {
		name, negated := strings.CutPrefix(term, "!")
		on, ok := features[name]
		if ok && (on != negated) == decisive {
			return decisive, true
		}
		known = known && ok
	}
	return !decisive, known
}
