import { follow } from "../service.js";

follow();
