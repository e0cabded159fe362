package draw

import (
	"slices"
	"strings"
	"testing"

	"github.com/charmbracelet/x/ansi"
	"pgregory.net/rapid"

	"github.com/ceutui/ceutui/themes"
)

var awkward = rapid.StringOf(rapid.SampledFrom([]rune("ab 世é\x1b\a\t\n\u009b\u202e")))

func TestRowsAreExactAndHarmless(t *testing.T) {
	p := NewPainter(themes.Default(themes.Terminal{}))
	rapid.Check(t, func(t *rapid.T) {
		width := rapid.IntRange(0, 30).Draw(t, "width")
		left := Text(Accent, awkward.Draw(t, "a")).Add(Plain, awkward.Draw(t, "b"))
		row := p.Row(Spread(left, Text(Dim, awkward.Draw(t, "c")), width), width)
		if ansi.StringWidth(row) != width || strings.ContainsAny(row, "\x1b\a\t\n\u009b\u202e") {
			t.Fatalf("got %q", row)
		}
	})
}

func TestOverlayOnWideCharacters(t *testing.T) {
	for x, want := range []string{"XXX 世世", " XXX世世", "世XXX 世"} {
		frame := []string{"世世世世"}
		Overlay(frame, []string{"XXX"}, Rect{X: x, Width: 3, Height: 1}, 8)
		if got := ansi.Strip(frame[0]); got != want {
			t.Errorf("at %d: got %q, want %q", x, got, want)
		}
	}
}

func TestColumns(t *testing.T) {
	if got := Columns("a\tbcd", 6, 4); got != "  bc" {
		t.Errorf("got %q", got)
	}
}

func TestFoldLosesNothing(t *testing.T) {
	bare := func(lines ...Line) (text string) {
		for _, s := range slices.Concat(lines...) {
			text += strings.ReplaceAll(s.text, " ", "")
		}
		return text
	}
	line := Text(Plain, "    wakes await ").Add(Accent, "A_VERY_LONG_NAME_INDEED").Add(Dim, ", which 世界世界 has a value of 5")
	for width := 4; width < 80; width++ {
		lines := line.Fold(width, 6)
		if bare(lines...) != bare(line) || slices.ContainsFunc(lines, func(l Line) bool { return l.Width() > width }) {
			t.Fatalf("at %d: %v", width, lines)
		}
	}
}
