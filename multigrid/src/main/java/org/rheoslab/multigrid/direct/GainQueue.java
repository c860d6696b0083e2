package org.rheoslab.multigrid.direct;

/** A binary heap of vertices, largest gain first, in which a vertex's gain can rise. */
final class GainQueue {
    private final int[] heap;
    private final int[] place;
    private final int[] gain;
    private int size;

    GainQueue(int vertices) {
        heap = new int[vertices];
        place = new int[vertices];
        gain = new int[vertices];
    }

    boolean isEmpty() {
        return size == 0;
    }

    void clear() {
        size = 0;
    }

    void add(int vertex, int initialGain) {
        gain[vertex] = initialGain;
        siftUp(vertex, size++);
    }

    boolean contains(int vertex) {
        return place[vertex] < size && heap[place[vertex]] == vertex;
    }

    void raise(int vertex, int amount) {
        gain[vertex] += amount;
        siftUp(vertex, place[vertex]);
    }

    int removeBest() {
        int best = heap[0];
        size--;
        siftDown(heap[size], 0);
        return best;
    }

    private void siftDown(int vertex, int from) {
        int at = from;
        for (int child = 2 * at + 1; child < size; child = 2 * at + 1) {
            if (child + 1 < size && gain[heap[child + 1]] > gain[heap[child]]) {
                child++;
            }
            if (gain[heap[child]] <= gain[vertex]) {
                break;
            }
            put(heap[child], at);
            at = child;
        }
        put(vertex, at);
    }

    private void siftUp(int vertex, int from) {
        int at = from;
        while (at > 0 && gain[heap[(at - 1) / 2]] < gain[vertex]) {
            put(heap[(at - 1) / 2], at);
            at = (at - 1) / 2;
        }
        put(vertex, at);
    }

    private void put(int vertex, int at) {
        heap[at] = vertex;
        place[vertex] = at;
    }
}
