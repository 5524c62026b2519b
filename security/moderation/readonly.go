package moderation

import "bastion/world/text"

// joinUnrecorded is Join on a read-only store. The same rules apply, but an
// account that would have to be marked unverified is refused.
func (s *Service) joinUnrecorded(name string, joined *seat) error {
	s.editing.Lock()
	defer s.editing.Unlock()
	_, err := read(s, func(v view) (struct{}, error) {
		who := s.visitor(v, v.named(name), joined.from)
		switch verdict := v.decide(who); {
		case v.opts.Debug:
		case verdict.Refused:
			return struct{}{}, &Refusal{Message: verdict.Message}
		case v.needsVerifying(who) != "":
			return struct{}{}, &Refusal{Message: text.Say("Your account has to be verified first, which this server cannot do. Ask the staff.")}
		}
		joined.record = who.record
		joined.seen = s.catchUp(v, *joined, nil).seen
		return struct{}{}, nil
	})
	if err == nil {
		s.online.update(nil, joined)
	}
	return err
}
