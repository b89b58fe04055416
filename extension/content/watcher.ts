/** Runs in the page's own world, on sites where the user turned passive reading on. */
import { watchListFor } from '../../src/sites/assisted/watch-lists.ts';
import { watchRequests } from '../../src/sites/assisted/watch-requests.ts';

const requests = watchListFor(location.origin)?.requests;
if (requests) watchRequests(requests);
