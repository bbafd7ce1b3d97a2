package org.queuelab.solve.simulation.engine;

import java.util.Arrays;
import org.queuelab.model.network.Site;

/** One server, first come first served, in a plain network. */
final class CountingServer extends Counting {
    /** The stop in service, or the last that was. */
    private Post current;

    /** With several stops, a ring of the slots of those who wait. */
    private int[] ring = new int[8];

    private final boolean mixed;
    private int head;
    private int size;

    CountingServer(Engine engine, Site site) {
        super(engine, site);
        this.current = posts[0];
        this.mixed = posts.length > 1;
    }

    @Override
    Post send(double now) {
        Post finished = current;
        if (--size == 0) {
            schedule(Calendar.NEVER);
            finished.release(now);
        } else if (mixed) {
            finished.release(now);
            start(posts[ring[head++ & (ring.length - 1)]], now);
        } else {
            schedule(now + finished.drawTime());
        }
        return finished;
    }

    @Override
    void receive(Post post, double now) {
        if (size++ == 0) {
            start(post, now);
        } else if (mixed) {
            if (size - 2 == ring.length) {
                grow();
            }
            ring[(head + size - 2) & (ring.length - 1)] = post.slot;
        }
    }

    private void start(Post post, double now) {
        schedule(now + post.drawTime());
        post.seize(now);
        if (mixed) {
            current = post;
        }
    }

    private void grow() {
        int[] old = ring;
        ring = new int[2 * old.length];
        Arrays.setAll(ring, i -> old[(head + i) & (old.length - 1)]);
        head = 0;
    }
}
