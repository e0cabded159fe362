package code

import (
	"strings"

	"github.com/charmbracelet/x/ansi"

	"github.com/ceutui/ceutui/debugger"
	"github.com/ceutui/ceutui/ui/internal/editor"
)

// widestValue keeps one long value from hiding the others of its line. Variables has all of it.
const widestValue = 28

// markValues puts the values of the variables on each line that runs or waits.
func markValues(marks map[int]editor.Mark, view *debugger.View, file int, chosen debugger.Scope) {
	for line, variables := range view.LineValues(file, chosen) {
		mark, marked := marks[line]
		if !marked {
			continue
		}
		var parts []string
		for _, x := range variables {
			if short := ansi.Truncate(x.Value, widestValue, "…"); short == x.Value || !x.HasParts { // the start of a tree says little
				parts = append(parts, x.Name+" = "+short)
			}
		}
		mark.Values = strings.Join(parts, ", ")
		marks[line] = mark
	}
}
