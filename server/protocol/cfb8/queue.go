package cfb8

import (
	"runtime"
	"sync"
)

// Queue makes batches of what separate goroutines have to encrypt at about the
// same time. It keeps one core busy at most. The zero value is ready for use.
type Queue struct {
	mu      sync.Mutex
	filling *round

	turn  sync.Mutex // is held by the round that uses batch
	batch Batch
}

// round is the jobs of one batch. The first to arrive does them for all.
type round struct {
	jobs []job
	done sync.Once
}

// Encrypt encrypts data in place, as e.Encrypt does.
func (q *Queue) Encrypt(e *Encrypter, data []byte) {
	if !e.GainsFromBatch() {
		e.Encrypt(data)
		return
	}
	q.mu.Lock()
	if q.filling == nil {
		q.filling = new(round)
	}
	r := q.filling
	r.jobs = append(r.jobs, job{e, data})
	q.mu.Unlock()
	r.done.Do(func() { q.run(r) })
}

func (q *Queue) run(r *round) {
	q.turn.Lock()
	defer q.turn.Unlock()
	runtime.Gosched() // Those who only lack a core can still join.
	q.mu.Lock()
	q.filling = nil
	q.mu.Unlock()
	for _, j := range r.jobs {
		q.batch.Add(j.encrypter, j.data)
	}
	q.batch.Finish()
}
