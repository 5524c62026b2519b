package itemcodec

import (
	"fmt"

	"bastion/server/protocol/wire"
	"bastion/world/nbt"
)

// form is the two-way mapping for one kind of value. write holds the rules: it
// takes any tag, even nil, and fails the encoder for one that is not valid. read
// only has to be bounded, because what it returns goes through write before it
// is trusted. It gives the tag that the game would save.
type form struct {
	write func(e *encoder, tag nbt.Tag)
	read  func(d *decoder) nbt.Tag
}

// encoder is a writer with the limits of one stack.
type encoder struct {
	wire.Writer
	codec   *Codec
	room    int   // bytes that it may hold
	values  int   // counted against maxValues
	shown   int   // characters of text, counted against maxRendered
	depth   int   // counted against maxNesting
	omitted error // why the first thing that was left out, was
}

// ok reports whether writing may go on.
func (e *encoder) ok() bool {
	if e.Len() > e.room || e.values > maxValues || e.shown > maxRendered {
		e.Failf("%w", errTooLarge)
	}
	return e.Err() == nil
}

// branch returns an encoder for something that may turn out invalid, with what is
// left of e's limits.
func (e *encoder) branch() *encoder {
	return &encoder{codec: e.codec, room: e.room - e.Len(), values: e.values, shown: e.shown, depth: e.depth}
}

func (e *encoder) omit(why error) {
	if e.omitted == nil {
		e.omitted = why
	}
}

// compound returns tag as a compound, or fails the encoder.
func (e *encoder) compound(tag nbt.Tag) nbt.Compound {
	compound, ok := tag.(nbt.Compound)
	if !ok {
		e.Failf("expected a compound")
	}
	return compound
}

// string returns tag as a string, or fails the encoder.
func (e *encoder) string(tag nbt.Tag) string {
	s, ok := tag.(nbt.String)
	if !ok {
		e.Failf("expected a string")
	}
	return string(s)
}

// elements returns tag as a list of at most limit entries, or fails the encoder.
func (e *encoder) elements(tag nbt.Tag, limit int) nbt.List {
	list, ok := tag.(nbt.List)
	if ints, isArray := tag.(nbt.IntArray); isArray {
		ok = true
		for _, n := range ints[:min(len(ints), limit+1)] {
			list = append(list, nbt.Int(n))
		}
	}
	switch {
	case !ok:
		e.Failf("expected a list")
	case len(list) > limit:
		e.Failf("more than %d entries", limit)
	}
	if e.values += len(list); !e.ok() {
		return nil
	}
	return list
}

// writeKey writes the value of a key, and names the key in any error.
func (e *encoder) writeKey(key string, f form, tag nbt.Tag) {
	if !e.ok() {
		return
	}
	f.write(e, tag)
	if err := e.Err(); err != nil {
		e.Writer = wire.Writer{}
		e.Failf("%.64s: %w", key, err)
	}
}

// canonical checks tag against f and returns it as the game would save it,
// without any key that f does not know.
func (e *encoder) canonical(f form, tag nbt.Tag) (nbt.Tag, error) {
	trial := e.branch()
	f.write(trial, tag)
	if !trial.ok() {
		return nil, trial.Err()
	}
	e.omit(trial.omitted)
	d := decoder{Reader: wire.NewReader(trial.Bytes()), codec: e.codec}
	tag = f.read(&d)
	if err := d.Finish(); err != nil {
		return nil, fmt.Errorf("reading back: %w", err)
	}
	return tag, nil
}

// decoder is a reader that knows the registries and how deep it is.
type decoder struct {
	*wire.Reader
	codec *Codec
	depth int
	// refusal is why a nested stack, though well formed, cannot be taken.
	refusal error
}

// nested limits a form that can hold itself, so that input cannot overflow the stack.
func nested(f *form) form {
	return form{
		write: func(e *encoder, tag nbt.Tag) {
			if e.depth == maxNesting {
				e.Failf("nested more than %d deep", maxNesting)
				return
			}
			e.depth++
			f.write(e, tag)
			e.depth--
		},
		read: func(d *decoder) nbt.Tag {
			if d.depth == maxNesting {
				d.Failf("nested more than %d deep", maxNesting)
				return nil
			}
			d.depth++
			tag := f.read(d)
			d.depth--
			return tag
		},
	}
}

// after returns f with a step before writing, which may put another spelling of
// the value into the one that f takes, or fail the encoder.
func (f form) after(prepare func(e *encoder, tag nbt.Tag) nbt.Tag) form {
	return form{read: f.read, write: func(e *encoder, tag nbt.Tag) {
		if tag = prepare(e, tag); e.ok() {
			f.write(e, tag)
		}
	}}
}

// orJust lets a bare string stand for a compound with that string under key.
func (f form) orJust(key string) form {
	return f.after(func(_ *encoder, tag nbt.Tag) nbt.Tag {
		if s, ok := tag.(nbt.String); ok {
			return nbt.Compound{key: s}
		}
		return tag
	})
}
