package ui

import (
	"path/filepath"
	"testing"

	tea "github.com/charmbracelet/bubbletea"
)

func debugsText(t *testing.T, name, text string) *user {
	t.Helper()
	return starts(t, Options{Backend: host{}, Path: write(t, filepath.Join(t.TempDir(), name), text)}).sees("paused")
}

func TestGraphPaneStepsThroughAPropagationBothWays(t *testing.T) {
	u := debugsText(t, "sum.felm", `let twice = lift (\x -> x * 2) Mouse.x in
let moves = foldp (\y n -> n + 1) 0 Mouse.y in
lift2 (\a b -> a + b) twice moves`).commands("emit Mouse.x 4")
	u.sees("● 3 changed", "○ 2 skipped", "main = 8 was 0")
	u.types("S", "S").sees("▶ │ twice = 0", "○ moves = 0", "◌─╯ main = 0")
	u.types("s").sees("● │ twice = 8 was 0", "▶─╯ main = 0")
}

func TestInputsFollowTheTerminal(t *testing.T) {
	u := debugsText(t, "follow.felm", `lift3 (\w x k -> w + x + k) Window.width Mouse.x Keyboard.lastPressed`)
	u.types("r").waits().types("3", "f").sees("Window.width = 120", "following the terminal")
	u.update(tea.MouseMsg{X: 7, Y: 2, Action: tea.MouseActionMotion})
	u.types("q").sees("Mouse.x = 7", "main = 240")
	u.types("esc").loses("following the terminal")
}

func TestALuaProgramDrawsAndTakesKeys(t *testing.T) {
	u := debugsText(t, "keys.lua", `n = 0
screen:add(Text{x = 0, y = 0, text = 'pressed ' .. n})
LINK(keyboard.UP.press, function() n = n() + 1 end)
AWAIT()`)
	u.types("r").sees("[Canvas]", "pressed 0").waits().types("3", "up").sees("pressed 1")
}

func TestADataflowNameIsRefusedOnlyIfItCanNeverExist(t *testing.T) {
	u := debugsText(t, "later.lua", "AWAIT(1)\nlater = 5\nAWAIT()")
	u.commands("pin later").sees("◆ later").commands("pin latr").sees("✗").loses("◆ latr")
	u.commands("wait 2s").sees("◆ later = 5")
}
