package importer

import (
	"maps"
	"strings"
	"testing"
	"time"

	"github.com/Tnze/go-mc/offline"
	"golang.org/x/text/encoding"
	"golang.org/x/text/encoding/charmap"
	"golang.org/x/text/encoding/unicode"
	"golang.org/x/text/encoding/unicode/utf32"

	"bastion/server/importer/plan"
)

func TestProperties(t *testing.T) {
	got := must(parseProperties(strings.Join([]string{
		`level-type=minecraft\:normal`, `motd=\ §aHi \#1 \= a\\b\!\nx`, `# a=1\`, ` ! b=2`, `colon:1`, `blank  2`, `Spaced = 3 `,
		`escapes=\t\r\f\u00a7\ud83d\ude00\q`, `joined=a\`, `   #b\\`, `key\ with\=signs=4`, `bare`, `twice=1`, `twice==2`, `last=\`,
	}, "\n")))
	want := properties{
		"level-type": "minecraft:normal", "motd": " §aHi #1 = a\\b!\nx", "colon": "1", "blank": "2", "spaced": "3 ",
		"escapes": "\t\r\f§😀q", "joined": `a#b\`, "key with=signs": "4", "bare": "", "twice": "=2", "last": "",
	}
	if !maps.Equal(got, want) {
		t.Errorf("got %q", got)
	}
	for _, bad := range []string{`C:\users`, `\u12`, `\u`} {
		if _, err := parseProperties("a=1\nb=" + bad); err == nil || !strings.Contains(err.Error(), "line 2") {
			t.Errorf("%s: %v", bad, err)
		}
	}
}

func TestEncodings(t *testing.T) {
	for _, e := range []encoding.Encoding{
		unicode.UTF8, unicode.UTF8BOM, charmap.ISO8859_1, charmap.Windows1252, utf32.UTF32(utf32.LittleEndian, utf32.UseBOM),
		unicode.UTF16(unicode.LittleEndian, unicode.UseBOM), unicode.UTF16(unicode.BigEndian, unicode.UseBOM),
		unicode.UTF16(unicode.LittleEndian, unicode.IgnoreBOM), unicode.UTF16(unicode.BigEndian, unicode.IgnoreBOM),
	} {
		if got, err := plan.Decode(must(e.NewEncoder().Bytes([]byte("a=§é\r\nb\rc\x1a")))); got != "a=§é\nb\nc" {
			t.Errorf("%v: %q, %v", e, got, err)
		}
	}
}

func TestOfflineUUIDsDependOnLetterCase(t *testing.T) {
	for name, want := range map[string]string{"Notch": "b50ad385-829d-3141-a216-7e7d7539ba7f", "notch": "42653081-a90e-3475-b3d6-3550cdb43f8e"} {
		if got := offline.NameToUUID(name).String(); got != want {
			t.Errorf("%s: %s", name, got)
		}
	}
}

func TestLists(t *testing.T) {
	got := must(parseList(`[ // by hand
		{"Name":" a//b,] ", "level":4, "created":"2024-05-01 13:04:05 +0200", "reason":null, /* x */ }, null,
	]`))
	if len(got) != 1 || got[0].Name != "a//b,]" || got[0].Level != "4" || got[0].Reason != "" ||
		!got[0].Created.date().Equal(time.Date(2024, 5, 1, 11, 4, 5, 0, time.UTC)) {
		t.Errorf("got %+v", got)
	}
	for text, cause := range map[string]string{
		"[\n{\"name\":\"a\"}\n{}]": "line 3", `[{"name":`: "line 1", `{}`: "not a list", `["Notch"]`: "entry 1", `[/* {}]`: "line 1",
	} {
		if _, err := parseList(text); err == nil || !strings.Contains(err.Error(), cause) {
			t.Errorf("%.20q: %v", text, err)
		}
	}
}

func FuzzTexts(f *testing.F) {
	f.Add([]byte("a\\\n b=\\u00a7"))
	f.Add([]byte(`[{"name":"a\"",},/**/#`))
	f.Fuzz(func(t *testing.T, data []byte) {
		text, _ := plan.Decode(data)
		if strings.ToValidUTF8(text, "") != text || strings.ContainsAny(text, "\r\x00") {
			t.Fatalf("decoded as %q", text)
		}
		_, _ = parseProperties(text)
		_, _ = parseList(text)
	})
}
