package premium

import (
	"net/http"
	"strings"
	"testing"

	"github.com/google/uuid"
)

// A profile that is believed is of the name asked for, and has a skin that clients can take.
func FuzzProfile(f *testing.F) {
	const start = `{"id":"069a79f444e94726a5befca90e38aaf5","name":`
	f.Add(http.StatusOK, []byte(start+`"KIM","properties":[{"name":"textures","value":"e30=","signature":"c2ln"},{"name":"textures"}]}`))
	f.Add(http.StatusOK, []byte(start+`"\u212aim"}`))
	f.Add(http.StatusNotFound, []byte(start+`"Kim"}`))
	f.Fuzz(func(t *testing.T, status int, body []byte) {
		p, err := parseProfile(status, body, "Kim")
		if err != nil {
			return
		}
		if status != http.StatusOK || p.id == uuid.Nil || len(p.name) != len("Kim") || !strings.EqualFold(p.name, "Kim") || len(p.skin) > 1 {
			t.Fatalf("believed %+v", p)
		}
		for _, skin := range p.skin {
			if len(skin.Value) > maxPropertyValue || len(skin.Signature) > maxPropertySignature {
				t.Fatal("the skin is too large")
			}
		}
	})
}
