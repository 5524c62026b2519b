package webhook

import "slices"

// maxQueued is for each topic, so that a storm of flags cannot push a report out.
const maxQueued = 25

// queue holds the events that wait for one hook.
type queue struct {
	byTopic map[Topic][]Event
	omitted int
}

// add merges an event with its like, and makes room by dropping the oldest of its topic.
func (q *queue) add(event Event) {
	if q.byTopic == nil {
		q.byTopic = map[Topic][]Event{}
	}
	events := q.byTopic[event.Topic]
	same := slices.IndexFunc(events, func(e Event) bool { return e.Player == event.Player && e.Text == event.Text })
	if same >= 0 && event.State == "" { // Starts and ends must keep their order.
		events[same].Count++
		return
	}
	if len(events) == maxQueued {
		q.omitted += events[0].Count
		events = slices.Delete(events, 0, 1)
	}
	q.byTopic[event.Topic] = append(events, event)
}

func (q *queue) empty() bool { return len(q.byTopic) == 0 }

// take removes as many events as one request holds, the most urgent first.
func (q *queue) take(format Format) batch {
	var events []Event
	for _, topic := range Topics() {
		events = append(events, q.byTopic[topic]...)
	}
	n := format.fitting(events)
	taken := batch{Events: events[:n], Omitted: q.omitted}
	*q = queue{}
	for _, event := range events[n:] {
		q.add(event)
	}
	return taken
}

// giveUp counts a batch that never arrived, for the next to tell of.
func (q *queue) giveUp(b batch) {
	q.omitted += b.Omitted
	for _, event := range b.Events {
		q.omitted += event.Count
	}
}
