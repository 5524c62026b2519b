package text

import (
	"errors"
	"io"
	"strings"
	"testing"

	"pgregory.net/rapid"
)

func german() *Language {
	return &Language{
		Texts: map[string]string{
			"{1} has {2} lives": "&a{2} Leben hat {1}", "no room": "über&&voll", "failed: {1}": "{1}!", "Hello": "Hallo",
		},
		Game:      map[string]string{"died": "{1} starb"},
		Templates: map[string]string{"&c&lHi %player_name%": "Moin %player_name%"},
	}
}

func TestTextsInALanguage(t *testing.T) {
	full := Errorf("no room")
	for _, c := range []struct {
		Component
		english, german string
	}{
		{Say("%s has %02d lives", "Ann", 3), "Ann has 03 lives", "03 Leben hat Ann"},
		{Say("R&d is 100%%, %s", Say("Hello")), "R&d is 100%, Hello", "R&d is 100%, Hallo"},
		{Of(Errorf("failed: %w", full)).Capitalised(), "Failed: no room", "Über&voll!"},
		{Of(errors.New("no room")), "no room", "no room"},
		{Plain("Hello"), "Hello", "Hello"},
		{Translate("died", "%s died", Say("Hello")), "Hello died", "Hallo starb"},
		{Translate("other", "[%s]", Say("Hello")), "[Hello]", "[Hallo]"},
		{Format("&c&lHi %player_name%", nameIs("Ann")).Append(Say("Hello")), "Hi AnnHello", "Moin AnnHallo"},
		{Say("%s has %d lives", "A\nn", 1).Cleaned(strings.NewReplacer("\n", " ").Replace), "A n has 1 lives", "1 Leben hat A n"},
	} {
		if german, english := c.In(german()).String(), c.In(nil).String(); english != c.english || german != c.german {
			t.Errorf("got %q and %q, want %q and %q", english, german, c.english, c.german)
		}
	}
	if !errors.Is(Errorf("reading: %w", io.EOF), io.EOF) {
		t.Error("Errorf does not wrap")
	}
}

func TestStyleAndClicksSurviveALanguage(t *testing.T) {
	checkJSON(t, Say("Hello").Colored(Red).Suggesting("/a").In(german()),
		`{"click_event":{"action":"suggest_command","command":"/a"},"color":"red","extra":[{"text":"Hallo"}],"text":""}`)
	if got := Format("&cHi", nil).In(&Language{Templates: map[string]string{"&cHi": "Moin"}}); got.Color != "" {
		t.Errorf("the old template's colour %s stays", got.Color)
	}
}

func TestAnArgumentIsNeverLookedUpOrFormatted(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		typed := rapid.StringMatching(`Hello|(&c|&&|\{1\}|\{2\}|%s|.)*`).Draw(t, "typed")
		if got := Say("%s has %d lives", typed, 1).In(german()).String(); got != "1 Leben hat "+typed {
			t.Fatalf("got %q", got)
		}
	})
}
