package auth

import (
	"strings"
	"testing"
)

// An imported hash is stored as it came, and no error quotes it.
func FuzzImportHash(f *testing.F) {
	for _, seed := range []string{
		argon2Vector, base64Vector, "$SHA$salt$" + strings.Repeat("ab", 32), "$2a$04$" + strings.Repeat("a", 53),
		"pbkdf2_sha256$10$salt$" + strings.Repeat("ab", 32), "$argon2id$v=19$m=99999999999,t=0,p=0$$",
	} {
		f.Add(seed)
	}
	f.Fuzz(func(t *testing.T, hash string) {
		stored, scheme, err := ImportHash(hash)
		if err != nil {
			if strings.Count(hash, "$") >= 2 && strings.Contains(err.Error(), hash) {
				t.Fatalf("the error holds the hash: %v", err)
			}
			return
		}
		if stored != importedMark+hash || scheme == "" || len(hash) > maxImportedBytes {
			t.Fatalf("stored as %q, of scheme %q", stored, scheme)
		}
	})
}
