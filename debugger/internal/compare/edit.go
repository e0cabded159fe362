package compare

import (
	"slices"

	"github.com/ceutui/ceutui/compiler/debuginfo"
	"github.com/ceutui/ceutui/debugger/internal/describe"
	"github.com/ceutui/ceutui/debugger/internal/history"
	"github.com/ceutui/ceutui/debugger/internal/linemap"
	"github.com/ceutui/ceutui/debugger/internal/model"
)

// An Edit maps the lines of one build to those of another.
type Edit struct {
	before, after *debuginfo.Program
	maps          map[int]linemap.Map
}

// NewEdit returns the edit that leads from one build to another, which may be the same.
func NewEdit(before, after *debuginfo.Program) *Edit {
	return &Edit{before: before, after: after, maps: map[int]linemap.Map{}}
}

// Follow returns where a line of the first build is in the second. If that lacks the file, the place has only a Name and a Line.
func (ed *Edit) Follow(p model.Place) model.Place {
	if p.File < 0 || p.File >= len(ed.before.Files) {
		return model.Place{}
	}
	old := ed.before.Files[p.File]
	now := slices.IndexFunc(ed.after.Files, func(f debuginfo.File) bool { return f.Name == old.Name })
	if now < 0 {
		return model.Place{File: history.None, Name: describe.Clean(old.Name), Line: p.Line}
	}
	if ed.maps[p.File] == nil {
		ed.maps[p.File] = linemap.New(old.Text, ed.after.Files[now].Text)
	}
	return describe.Place(ed.after, debuginfo.Pos{File: now, Line: ed.maps[p.File].Line(p.Line)})
}
