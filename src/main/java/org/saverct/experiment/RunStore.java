package org.saverct.experiment;

import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;

/** Where finished runs wait to be added up, in numbered chunks. Used from many threads. */
public interface RunStore {
  /** Whether a chunk has been saved whole. */
  boolean has(int chunk);

  /** Keeps a chunk: all of it, or nothing. */
  void save(int chunk, List<Run> runs);

  /** A chunk that was saved. */
  List<Run> load(int chunk);

  /** A store that lasts as long as the job. */
  static RunStore inMemory() {
    Map<Integer, List<Run>> chunks = new ConcurrentHashMap<>();
    return new RunStore() {
      @Override
      public boolean has(int chunk) {
        return chunks.containsKey(chunk);
      }

      @Override
      public void save(int chunk, List<Run> runs) {
        chunks.put(chunk, runs);
      }

      @Override
      public List<Run> load(int chunk) {
        return chunks.get(chunk);
      }
    };
  }
}
