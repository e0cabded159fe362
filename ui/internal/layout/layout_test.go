package layout

import (
	"testing"

	"pgregory.net/rapid"

	"github.com/ceutui/ceutui/ui/internal/store"
)

func TestSlotsTileTheScreen(t *testing.T) {
	percent := rapid.IntRange(-50, 200) // a settings file may hold anything
	rapid.Check(t, func(t *rapid.T) {
		l := Layout{
			Layout: store.Layout{Left: percent.Draw(t, "left"), LeftTop: percent.Draw(t, "leftTop"), RightTop: percent.Draw(t, "rightTop")},
			Needs:  Needs{rapid.Bool().Draw(t, "pools"), rapid.Bool().Draw(t, "frames")},
			Width:  rapid.IntRange(20, 130).Draw(t, "width"), Height: rapid.IntRange(5, 40).Draw(t, "height"),
			Editing: rapid.Bool().Draw(t, "editing"),
		}
		rects := l.Rects(Source)
		for y := 1; y < l.Height-1; y++ {
			x := 0
			for slot, r := range rects {
				if r.Contains(x, y) && r.X == x && (r.Height >= leastBox || Slot(slot) == Timeline) {
					x += r.Width
				}
			}
			if x != l.Width {
				t.Fatalf("row %d is filled to %d by %v", y, x, rects)
			}
		}
	})
}

func TestDraggingABorderMovesIt(t *testing.T) {
	l := Layout{Width: 100, Height: 30}
	edge := l.Rects(Source)[Trails].X
	l.Grab(edge, 5)(edge-12, 9)
	if got := l.Rects(Source)[Trails].X; got != edge-12 {
		t.Errorf("the border is at %d, want %d", got, edge-12)
	}
	if l.Grab(5, 5) != nil {
		t.Error("the middle of a pane can be dragged")
	}
}
