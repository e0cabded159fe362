package ui

import (
	"errors"
	"slices"
)

func (a *app) pin(expr string) {
	variables := a.panes.variables
	a.admit(expr, slices.Contains(variables.Pinned, expr), func() {
		variables.SetPinned(toggled(variables.Pinned, expr))
		a.Show("Variables")
	})
}

func (a *app) wave(expr string) {
	waves := a.panes.waves
	a.admit(expr, slices.Contains(waves.Expressions, expr), func() {
		waves.Expressions = toggled(waves.Expressions, expr)
		a.Show("Waves")
	})
}

// admit refuses a new expression that can never have a value. One that is typed during a build waits for it.
func (a *app) admit(expr string, known bool, toggle func()) {
	switch view := a.program.View(); {
	case known:
	case a.program.Opening():
		a.afterBuild = append(a.afterBuild, func() { a.admit(expr, known, toggle) })
		return
	case view == nil:
		a.Fail(errors.New(a.program.Absence()))
		return
	default:
		if err := view.CheckNames(expr); err != nil {
			a.Fail(err)
			return
		}
	}
	toggle()
	a.remember()
}

// toggled adds an item to a list, or takes it out.
func toggled(list []string, item string) []string {
	if i := slices.Index(list, item); i >= 0 {
		return slices.Delete(slices.Clone(list), i, i+1)
	}
	return append(slices.Clip(list), item)
}
