package view

import (
	"cmp"
	"slices"
	"strings"

	"github.com/ceutui/ceutui/debugger/internal/describe"
	"github.com/ceutui/ceutui/debugger/internal/history"
	"github.com/ceutui/ceutui/debugger/internal/model"
)

// Output returns lines of what was printed up to the cursor.
func (v *View) Output(from, n int) ([]OutputLine, int) {
	pieces := v.log.Output(history.None, v.state.At)
	if len(pieces) == 0 {
		return nil, 0
	}
	first := pieces[0].Line
	total := pieces[len(pieces)-1].Line - first + 1
	i, _ := slices.BinarySearchFunc(pieces, max(from, 0), func(p history.Piece, line int) int { return cmp.Compare(p.Line-first, line) })
	var lines []OutputLine
	for i < len(pieces) && len(lines) < n {
		line, number := OutputLine{Moment: model.Moment(pieces[i].At)}, pieces[i].Line
		var text strings.Builder
		for ; i < len(pieces) && pieces[i].Line == number; i++ {
			kind, more := describe.Piece(v.m, pieces[i])
			line.Kind = kind
			text.WriteString(more)
		}
		line.Text = describe.Clean(strings.ReplaceAll(strings.TrimRight(text.String(), "\r\n"), "\t", "    "))
		lines = append(lines, line)
	}
	return lines, total
}
