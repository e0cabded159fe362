package code

import (
	"errors"
	"fmt"

	"github.com/ceutui/ceutui/compiler/diag"
)

// FixKey applies a "did you mean".
const FixKey = "ctrl+t"

// nearestFix returns the edit that a problem on the cursor's line offers, or else the first on offer, or nil.
func (s *Source) nearestFix() (nearest *diag.Fix) {
	line, _ := s.Cursor()
	for _, d := range s.problems.checked {
		switch {
		case d.Fix == nil || d.Fix.Pos.File.Path == "":
		case d.Pos.File.Path == s.Path() && int(d.Pos.Line) == line:
			return d.Fix
		case nearest == nil:
			nearest = d.Fix
		}
	}
	return nearest
}

// CanFix reports whether any problem offers an edit.
func (s *Source) CanFix() bool { return s.nearestFix() != nil }

// Fix makes the nearest edit on offer, and says what it did.
func (s *Source) Fix() (string, error) {
	fix := s.nearestFix()
	if fix == nil {
		return "", errors.New("no problem has a fix to offer")
	}
	if err := s.Open(fix.Pos.File.Path); err != nil {
		return "", err
	}
	if !s.Apply(*fix) {
		return "", errors.New("the line has changed since it was checked")
	}
	s.report(s.Flush())
	line, _ := s.Cursor()
	return fmt.Sprintf("Line %d now has %s for %s. ctrl+s saves.", line, fix.New, fix.Old), nil
}

func describeHint(d diag.Diagnostic) string {
	if d.Fix != nil {
		return fmt.Sprintf("hint: %s  %s fixes it", d.Hint, FixKey)
	}
	return "hint: " + d.Hint
}
