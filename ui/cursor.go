package ui

import (
	"cmp"
	"errors"
	"math"
	"strconv"

	"github.com/ceutui/ceutui/debugger"
	"github.com/ceutui/ceutui/debugger/op"
)

// goToLine takes a line's number, or $ for the last, and reports whether the word was one.
func (a *app) goToLine(word string) bool {
	line, err := strconv.ParseUint(word, 10, 31)
	if word == "$" || errors.Is(err, strconv.ErrRange) {
		line, err = math.MaxInt32, nil
	}
	if err == nil {
		a.Focus("Source")
		a.panes.source.GoToLine(int(line))
	}
	return err == nil
}

// cursorPlace is the line of the source's cursor in the running program.
func (a *app) cursorPlace() (debugger.Place, bool) {
	line, _ := a.panes.source.Cursor()
	place, err := a.panes.source.Place(a.program.View(), line)
	a.Fail(err)
	return place, err == nil
}

func (a *app) toggleBreakpoint(line int) {
	place, err := a.panes.source.Place(a.program.View(), line)
	if err != nil {
		a.Fail(err)
		return
	}
	var o op.Op = op.BreakAt{File: place.Name, Line: place.Line}
	if view := a.program.View(); view != nil {
		o = op.BreakAt{File: cmp.Or(view.Program().Files[place.File].Path, place.Name), Line: place.Line}
		for _, b := range view.Breakpoints() {
			if b.Kind == debugger.LineBreak && b.Place.File == place.File && b.Place.Line == place.Line {
				o = op.Delete{IDs: []int{b.ID}}
			}
		}
	}
	a.Do(o)
}
