package protocol

// An adapter is a packet that some version lacks, or takes as other packets.
// A mere change of layout is a branch in encode instead.
type adapter interface {
	// adapt reports whether the packet is replaced, and by what, which may be nothing and is not adapted again.
	adapt(v *Version) (instead []Packet, replaced bool)
}

// appendFrames appends the frames that tell e's version of p.
func (e *encoder) appendFrames(frames []byte, state State, p Packet, threshold int) ([]byte, error) {
	packets := []Packet{p}
	if a, ok := p.(adapter); ok {
		if instead, replaced := a.adapt(e.version); replaced {
			packets = instead
		}
	}
	for _, p := range packets {
		err := e.packet(state, p)
		if err == nil {
			frames, err = e.version.compressor.appendFrame(frames, e.Bytes(), threshold)
		}
		if err != nil {
			return frames, err
		}
	}
	return frames, nil
}

// lacks reports whether a client has neither an entry of the world's nor a stand-in for it.
// The world's own version lacks nothing: there an unknown name is a fault, which encoding reports.
func (v *Version) lacks(registry, name string) bool {
	if v.IsWorld() {
		return false
	}
	_, ok := v.ClientID(registry, name)
	return !ok
}

func (v *Version) since(protocol int32) bool { return v.Protocol >= protocol }

func (e *encoder) since(protocol int32) bool { return e.version.since(protocol) }
