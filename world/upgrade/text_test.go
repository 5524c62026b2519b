package upgrade

import (
	"testing"

	"bastion/world/nbt"
)

// Old signs, books and names hold text as JSON. Whatever it is, it becomes something that can be saved.
func FuzzJSONText(f *testing.F) {
	for _, seed := range []string{
		`"a"`, `null`, `1.5`, `[[["a",1,true,null]]]`, `{text:'loose'}`, `{"translate":"k","with":[1,{"text":"b"}],"extra":["c"]}`,
		`{"text":"a","clickEvent":{"action":"change_page","value":"2"},"hoverEvent":{"action":"show_item","value":"{id:stone,Count:1b}"}}`,
		`{"text":"a","hoverEvent":{"action":"show_entity","contents":{"type":"pig","id":"0-0-0-0-0","name":{"text":"b"}}}}`,
	} {
		f.Add(seed)
	}
	f.Fuzz(func(t *testing.T, source string) {
		if _, err := nbt.AppendNetwork(nil, nbt.String(source)); err != nil {
			return // No file could have held it.
		}
		converted := version(2975).text(nbt.String(source))
		if converted == nil {
			t.Fatal("the text is gone")
		}
		if _, err := nbt.AppendNetwork(nil, converted); err != nil {
			t.Fatalf("%v cannot be saved: %v", converted, err)
		}
	})
}
