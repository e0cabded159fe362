package dialog

import (
	"strings"
	"testing"

	tea "github.com/charmbracelet/bubbletea"
)

func typed(text string) tea.KeyMsg { return tea.KeyMsg{Type: tea.KeyRunes, Runes: []rune(text)} }

func TestSearchPutsTheClosestFirst(t *testing.T) {
	items := []Item{{Name: "reverse-next"}, {Name: "step", Detail: "to the next statement"}, {Name: "next-tab"}, {Name: "next"}, {Name: "new-text"}, {Name: "quit"}}
	var got []string
	for _, item := range search(items, "Next") {
		got = append(got, item.Name)
	}
	if want := "next next-tab reverse-next step new-text"; strings.Join(got, " ") != want {
		t.Errorf("got %v, want %s", got, want)
	}
}

func TestPromptRecallsAndCompletes(t *testing.T) {
	up, down, tab := tea.KeyMsg{Type: tea.KeyUp}, tea.KeyMsg{Type: tea.KeyDown}, tea.KeyMsg{Type: tea.KeyTab}
	for want, keys := range map[string][]tea.KeyMsg{
		"older":      {up, up, up},
		"draft":      {typed("draft"), up, down},
		"emit RESET": {typed("emit R"), tab, tab},
		"emit RUN 1": {typed("emit R"), tab, tab, tab, typed(" 1")},
	} {
		var got string
		p := NewPrompt(":", "", func(line string) { got = line })
		p.History = []string{"older", "newer"}
		p.Complete = func(string) (int, []string) { return len("emit "), []string{"RUN", "RESET"} }
		for _, key := range keys {
			p.Key(key)
		}
		if p.Key(tea.KeyMsg{Type: tea.KeyEnter})(); got != want {
			t.Errorf("got %q, want %q", got, want)
		}
	}
}

func TestTypingReplacesASuggestion(t *testing.T) {
	for want, keys := range map[string][]tea.KeyMsg{
		"wave heating":     nil,
		"wave seconds":     {typed("s"), typed("econds")},
		"wave heating + 1": {{Type: tea.KeyEnd}, typed(" + 1")},
		"wave":             {{Type: tea.KeyBackspace}},
	} {
		var got string
		p := NewPrompt(":", "wave ", func(line string) { got = line }).Suggest("heating")
		for _, key := range keys {
			p.Key(key)
		}
		if p.Key(tea.KeyMsg{Type: tea.KeyEnter})(); got != want {
			t.Errorf("got %q, want %q", got, want)
		}
	}
}
