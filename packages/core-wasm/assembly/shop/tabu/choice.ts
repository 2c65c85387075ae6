// The best move of an iteration so far.
import { randomBelow } from "../../common/random";
import { none } from "../model/records";
import { Node } from "./paths";

export class Choice {
  /** Null while there is no move. It goes behind `previous`. */
  static node: Node = none<Node>();
  static previous: Node = none<Node>();
  static duration: f64 = 0;
  /** Infinity while only tabu moves have been seen, of which a random one is then held. */
  static score: f64 = Infinity;
  /** A tabu move is allowed if its estimate is below this. */
  static aspiration: f64 = 0;
  private static ties: i32 = 0;

  static begin(): void {
    Choice.node = none<Node>();
    Choice.score = Infinity;
    Choice.ties = 0;
  }

  /** Of equal moves each is as likely to stay. */
  @inline
  static offer(node: Node, previous: Node, duration: f64, score: f64): void {
    if (score > Choice.score) return;
    Choice.ties = score < Choice.score ? 1 : Choice.ties + 1;
    if (Choice.ties > 1 && randomBelow(Choice.ties) > 0) return;
    Choice.node = node;
    Choice.previous = previous;
    Choice.duration = duration;
    Choice.score = score;
  }
}
