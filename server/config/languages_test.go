package config

import (
	"os"
	"path/filepath"
	"regexp"
	"strings"
	"testing"

	"bastion/server/messages"
	"bastion/world/text"
)

// withMessages loads a folder with files given as name, content, name, content and so on.
func withMessages(t *testing.T, files ...string) *Config {
	t.Helper()
	dir := t.TempDir()
	must(t, os.Mkdir(filepath.Join(dir, MessagesFolder), 0o750))
	for i := 0; i < len(files); i += 2 {
		must(t, os.WriteFile(filepath.Join(dir, MessagesFolder, files[i]), []byte(files[i+1]), 0o600))
	}
	c, err := Load(dir, nil)
	must(t, err)
	return c
}

func TestLanguagesFallBack(t *testing.T) {
	c := withMessages(t,
		"default.toml", `"Wrong password." = "a"`+"\n"+`"You are logged in." = "a"`+"\n"+`"You are vanished." = "a"`,
		"de.toml", "\ufeff[Texts]\r\n"+`"Wrong password." = "b"`+"\r\n"+`"You are logged in." = "b"`,
		"de-AT.toml", `"Wrong password." = "c"`, "de.toml~", "a backup")
	must(t, c.MessageFaults())
	all := text.Join(text.Say("Wrong password."), text.Say("You are logged in."), text.Say("You are vanished."), text.Say("none"))
	for code, want := range map[string]string{"de_at": "cba", "DE_AT": "cba", "de_de": "bba", "fr_fr": "aaa", "": "aaa", "../de": "aaa", "_\x00": "aaa"} {
		equal(t, all.In(c.Languages().For(code)).String(), want+"none")
	}
	equal(t, c.Languages().For("fr", "de-CH").Code, "de")
	equal(t, c.Languages().For("en-GB", "de").Code, "")
	if load(t, "").Languages() != nil {
		t.Error("a server without files has languages")
	}
}

func TestBadMessagesAreNamedAndLeftOut(t *testing.T) {
	c := withMessages(t, "de.toml", `[texts]
"Wrong pasword." = "x"
"Banned {1}" = "{2} gebannt"
"Muted {1}" = "%s stumm"
"You are vanished." = ""
"You are logged in." = 5
"Wrong password." = "Falsch."
[game]
death.attack.lava = "{1} badete"
"no.such.key" = "x"
[config]
chat.format = "nichts"
"server.address" = "x"
anticheat.checks.chat.nopwnage.messages.captchaquestion = "Tippe es"
[other]
`, "fr.toml", "\n\"a\" = b c", "german.toml", "", "es.toml.txt", "")
	contains(t, c.MessageFaults(), `de.toml:2: "Wrong pasword.": unknown message; the nearest is "Wrong password."`,
		`de.toml:3: "Banned {1}": {2} is not a placeholder of this message, which has {1}`, `de.toml:4: "Muted {1}": %s is not`,
		"de.toml:5: ", "de.toml:6: ", "de.toml:10: ", "de.toml:12: \"chat.format\": must hold %message%", "de.toml:13: ", "must hold [captcha]",
		"de.toml:15: ", "fr.toml:2: ", "german.toml: expected a name", "es.toml.txt: expected a name")
	de := c.Languages().For("de")
	equal(t, de.Texts, map[string]string{"Wrong password.": "Falsch."})
	equal(t, de.Game, map[string]string{"death.attack.lava": "{1} badete"})
}

func TestTheStarterFileIsValidWithEveryLineInForce(t *testing.T) {
	starter := messages.Starter(Default().Templates())
	c := withMessages(t, "de.toml", starter, "fr.toml", regexp.MustCompile(`(?m)^#"`).ReplaceAllString(starter, `"`))
	must(t, c.MessageFaults())
	de, fr := c.Languages().For("de"), c.Languages().For("fr")
	equal(t, len(de.Texts)+len(de.Game)+len(de.Templates), 0)
	for _, e := range messages.Catalogue() {
		if got := text.Format(fr.Texts[e.English], nil).String(); e.Key == "" && got != e.English {
			t.Errorf("%q reads %q", e.English, got)
		}
	}
	for _, key := range []string{"messages.join", "tab.name", "mods.kick-message", "arrivalslimit.kickmessage", "messages.warnothers"} {
		if !strings.Contains(starter, key+`" = `) {
			t.Errorf("%s is missing", key)
		}
	}
}
