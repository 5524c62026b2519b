package protocol

import (
	"bytes"
	"testing"

	"bastion/world/text"
)

func TestABroadcastIsEncodedOnceForEachLanguage(t *testing.T) {
	german := &text.Language{Texts: map[string]string{"Hello": "Hallo"}}
	line := Share(SystemChat{Text: text.Say("Hello")})
	for _, reader := range [][2]string{{"de_de", "Hallo"}, {"en_us", "Hello"}, {"de_at", "Hallo"}} {
		c, _ := playing(t)
		c.Translate(func(code string) *text.Language {
			return map[string]*text.Language{"de_de": german, "de_at": german}[code]
		})
		c.SetLanguage(reader[0])
		c.SendShared(line)
		if !bytes.Contains(c.out.waiting.frames, []byte(reader[1])) {
			t.Errorf("%s got %q", reader[0], c.out.waiting.frames)
		}
	}
	if len(line.translations) != 1 || !line.translations[german].first.good.Load() {
		t.Errorf("got the translations %v", line.translations)
	}
}
