package ui

import (
	"strings"

	"github.com/ceutui/ceutui/compiler/source"
	"github.com/ceutui/ceutui/ui/internal/dialog"
	"github.com/ceutui/ceutui/ui/internal/draw"
)

const introductionWidth = 68

// openExample also shows the example's opening comment, since the source scrolls to its first statement.
func (a *app) openExample(example Example) {
	path, err := example.Extract()
	if a.Fail(err); err != nil {
		return
	}
	a.openFile(path)
	file, err := source.Read(path)
	if err != nil || a.dialog != nil {
		return
	}
	if paragraphs := openingComment(file.Text); len(paragraphs) > 0 {
		paragraphs = append(paragraphs, "This is your own copy, in "+folderOf(path)+". :script plays its test.")
		a.dialog = &dialog.Page{Title: example.Name, Width: introductionWidth, Pass: a.press, Lines: func(width int) (lines []draw.Line) {
			for _, paragraph := range paragraphs {
				lines = append(append(lines, draw.Wrap(draw.Plain, paragraph, width)...), nil)
			}
			return lines[:len(lines)-1]
		}}
	}
}

// openingComment returns the paragraphs of the line comments that a text begins with.
func openingComment(text string) (paragraphs []string) {
	continues := false
	for line := range strings.Lines(text) {
		if !strings.HasPrefix(line, "//") && !strings.HasPrefix(line, "--") {
			break
		}
		line = strings.TrimSpace(line[len("//"):])
		if continues && line != "" {
			paragraphs[len(paragraphs)-1] += " " + line
		} else if line != "" {
			paragraphs = append(paragraphs, line)
		}
		continues = line != ""
	}
	return paragraphs
}
