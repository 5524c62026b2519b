package importer

import (
	"cmp"
	"slices"

	"github.com/Tnze/go-mc/offline"
	"github.com/google/uuid"

	"bastion/security/store"
)

// maxSpellings bounds the search for the letter case of names, which costs one MD5 a try.
const maxSpellings = 1 << 24

// settle gives a person the best of the UUIDs that have had their name.
func (ps *people) settle(p *person, candidates []uuid.UUID, search bool) {
	// An offline server lists Mojang's UUID for a name that has never joined, and then never uses it.
	candidates = slices.DeleteFunc(candidates, func(id uuid.UUID) bool {
		return !ps.hasFile(id) && id != offline.NameToUUID(ps.names[id]) && (!ps.online || id.Version() != mojangVersion)
	})
	if search && !slices.ContainsFunc(candidates, ps.hasFile) {
		if name, ok := ps.findSpelling(p.name); ok {
			id := offline.NameToUUID(name)
			ps.names[id], candidates = name, append(candidates, id)
		}
	}
	p.id = offline.NameToUUID(p.name)
	if len(candidates) > 0 {
		best := slices.MaxFunc(candidates, func(a, b uuid.UUID) int {
			return cmp.Or(cmp.Compare(ps.rank(p, a), ps.rank(p, b)), cmp.Compare(ps.standing[a], ps.standing[b]),
				ps.files[a].played.Compare(ps.files[b].played), slices.Compare(a[:], b[:]))
		})
		if spelt := p.login != nil && !p.login.Unspelt; !spelt || ps.hasFile(best) || best.Version() == mojangVersion {
			p.id, p.name = best, ps.names[best]
		}
	}
	ps.byID[p.id] = p
}

// rank is highest for the UUID that the old server would have given the person at their next join.
func (ps *people) rank(p *person, id uuid.UUID) (rank int) {
	login := p.login
	for _, holds := range []bool{
		ps.online && login == nil && id.Version() == mojangVersion,
		ps.hasFile(id),
		login != nil && id == login.UUID,
		login != nil && !login.Unspelt && !ps.online && login.Owner == uuid.Nil && ps.names[id] == login.Name,
	} {
		if rank *= 2; holds {
			rank++
		}
	}
	return rank
}

// findSpelling tries a name in every letter case against the files that have no name.
func (ps *people) findSpelling(name string) (string, bool) {
	spelling := []byte(store.Key(name))
	var letters []int
	for i, c := range spelling {
		if 'a' <= c && c <= 'z' {
			letters = append(letters, i)
		}
	}
	for capitals := 0; capitals < 1<<len(letters) && ps.tries < maxSpellings; capitals++ {
		for bit, i := range letters {
			spelling[i] = spelling[i]&^0x20 | byte(^capitals>>bit&1)<<5
		}
		if ps.tries++; ps.hasFile(offline.NameToUUID(string(spelling))) {
			return string(spelling), true
		}
	}
	return "", false
}
